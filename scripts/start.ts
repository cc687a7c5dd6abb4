// Builds the Java site and serves it, with a runner for its code. Arguments go to `lectern serve`.
import { buildIfStale } from './package-build.ts';

await buildIfStale();
process.argv.splice(2, 0, 'serve');
await import('../bin/lectern.js');
