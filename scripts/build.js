import { buildIfStale } from './package-build.js';

await buildIfStale();
