// Runs the command from a checkout, in the folder where npm was called.
import { buildIfStale } from './package-build.ts';

await buildIfStale();
process.chdir(process.env.INIT_CWD ?? '.');
await import('../bin/lectern.js');
