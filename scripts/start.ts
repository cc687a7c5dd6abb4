// Builds the Java site and serves it. Arguments go to `lectern preview`.
import { spawnSync } from 'node:child_process';
import { buildIfStale } from './package-build.ts';

await buildIfStale();
const { status } = spawnSync(process.execPath, ['bin/lectern.js', 'build'], { stdio: 'inherit' });
if (status !== 0) process.exit(status ?? 1);
process.argv.splice(2, 0, 'preview');
await import('../bin/lectern.js');
