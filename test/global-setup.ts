import { buildIfStale } from '../scripts/package-build.js';

export default buildIfStale;
