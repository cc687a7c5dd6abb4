import { buildIfStale } from '../scripts/package-build.ts';

export default buildIfStale;
