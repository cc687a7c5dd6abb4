// Runs every test, then `lectern check` on the Java site and the manual.
import { spawnSync } from 'node:child_process';
import { buildIfStale } from './package-build.js';
import { provideTools } from './test-tools.js';

await buildIfStale();
const missing = await provideTools();
if (missing.length) {
  console.error(
    `The tests need what could not be installed from here:\n${missing.map((line) => `- ${line}`).join('\n')}`,
  );
  process.exit(2);
}

const stages = {
  Vitest: ['node_modules/vitest/vitest.mjs', 'run'],
  Playwright: ['node_modules/@playwright/test/cli.js', 'test'],
  'Check of the Java site': ['bin/lectern.js', 'check'],
  'Check of the manual': ['bin/lectern.js', 'check', 'docs'],
};
const results = Object.entries(stages).map(([name, args]) => {
  console.log(`\n${name}`);
  const start = performance.now();
  const passed = spawnSync(process.execPath, args, { stdio: 'inherit' }).status === 0;
  if (!passed) process.exitCode = 1;
  return `${passed ? 'passed' : 'FAILED'}  ${name} (${Math.round((performance.now() - start) / 1000)} s)`;
});
console.log(`\n${results.join('\n')}`);
