import { buildIfStale } from './package-build.ts';

await buildIfStale();
