// Compares Lectern with its peers. `npm run bench -- pages pdf` runs only those parts.
import { availableParallelism, cpus } from 'node:os';
import { buildIfStale } from '../scripts/package-build.ts';
import { parts } from './parts.ts';

const chosen = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(parts);
if (chosen.some((name) => !Object.hasOwn(parts, name))) {
  console.error(`The parts are: ${Object.keys(parts).join(', ')}.`);
  process.exit(2);
}

await buildIfStale();
console.log(`${availableParallelism()} cores of ${cpus()[0]?.model}, Node ${process.versions.node}\n`);
console.log('| Work | Lectern; peer | Target | |\n| --- | --- | --- | --- |');
for (const name of chosen) {
  try {
    await parts[name]!();
  } catch (error) {
    console.error(`The part "${name}" failed.`, error);
    process.exitCode = 2;
  }
}
