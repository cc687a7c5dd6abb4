// Runs every test, and `lectern check` on the Java site and the manual.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { buildIfStale } from './package-build.ts';
import { patience, sharedCache } from './test-settings.ts';
import { provideTools } from './test-tools.ts';

await buildIfStale();
const missing = provideTools();
if (missing.length) {
  console.error(
    `The tests need what could not be installed from here:\n${missing.map((line) => `- ${line}`).join('\n')}`,
  );
  process.exit(2);
}

/** Such as `Checking Java snippets 12/474`. */
const progressLine = /^[A-Z][\w ]+ \d+\/\d+\n/gm;

/** Such as `12 Java snippets could not be checked without a later JDK.` */
const tooNewLine = /^\d+ Java snippets? could not be checked.*/gm;

const results: { name: string; passed: boolean; seconds: number; output: string }[] = [];

/** Only one stage can show its output as it comes. The others' is kept for the end. */
async function run(name: string, args: string[], { live = false, env = process.env } = {}): Promise<void> {
  const start = performance.now();
  const child = spawn(process.execPath, args, { env, stdio: live ? 'inherit' : ['ignore', 'pipe', 'pipe'] });
  const output: Buffer[] = [];
  for (const stream of [child.stdout, child.stderr]) stream?.on('data', (chunk: Buffer) => output.push(chunk));
  await once(child, 'close');
  const seconds = Math.round((performance.now() - start) / 1000);
  results.push({ name, passed: child.exitCode === 0, seconds, output: Buffer.concat(output).toString() });
}

async function runOthers(): Promise<void> {
  const env = { ...process.env, ...patience, LECTERN_CACHE: sharedCache };
  await run('Check of the Java site', ['bin/lectern.js', 'check', '--skip-newer'], { env });
  await run('Check of the manual', ['bin/lectern.js', 'check', 'docs'], { env });
  await run('Playwright', ['node_modules/@playwright/test/cli.js', 'test']);
}

// Each stage spends part of its time waiting, so two run side by side to keep the cores busy.
console.log('Running Vitest. Playwright and the checks run beside it, and report at the end.');
const vitest = ['node_modules/vitest/vitest.mjs', 'run', '--project=quick', '--project=command'];
await Promise.all([run('Vitest', vitest, { live: true }), runOthers()]);

for (const { name, output } of results) if (output) console.log(`\n${name}\n${output.replace(progressLine, '')}`);
const unchecked = results.flatMap(({ output }) => output.match(tooNewLine) ?? []);
for (const line of unchecked) console.log(`${line} To check them, run .ci/check-java-25.`);
for (const { name, passed, seconds } of results) console.log(`${passed ? 'passed' : 'FAILED'}  ${name} (${seconds} s)`);
if (results.some(({ passed }) => !passed)) process.exitCode = 1;
