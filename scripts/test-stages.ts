// What `npm test` and `npm run test:full` share: each runs a few stages and reports on them at the end.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { buildIfStale } from './package-build.ts';
import { patience, sharedCache } from './test-settings.ts';
import { provideTools } from './test-tools.ts';

/** Such as `Checking Java snippets 12/474`. */
const progressLine = /^[A-Z][\w ]+ \d+\/\d+\n/gm;

/** Such as `12 Java snippets could not be checked without a later JDK.` */
const tooNewLine = /^\d+ Java snippets? could not be checked.*/gm;

const results: { name: string; passed: boolean; seconds: number; output: string }[] = [];

/** Builds the package and installs the tools. Exits if a tool is still missing. */
export async function prepare(): Promise<void> {
  await buildIfStale();
  const missing = provideTools();
  if (missing.length === 0) return;
  console.error('The tests need what could not be installed from here:');
  for (const advice of missing) console.error(`- ${advice}`);
  process.exit(2);
}

/** Runs a script in Node. Only one stage can show its output as it comes. The others' is kept for the end. */
async function runStage(name: string, args: string[], { live = false, env = process.env } = {}): Promise<void> {
  const start = performance.now();
  const child = spawn(process.execPath, args, { env, stdio: live ? 'inherit' : ['ignore', 'pipe', 'pipe'] });
  const output: Buffer[] = [];
  for (const stream of [child.stdout, child.stderr]) stream?.on('data', (chunk: Buffer) => output.push(chunk));
  await once(child, 'close');
  const seconds = Math.round((performance.now() - start) / 1000);
  results.push({ name, passed: child.exitCode === 0, seconds, output: Buffer.concat(output).toString() });
}

/** Runs some of the projects in vitest.config.ts. */
export function runVitest(projects: string[], ...others: string[]): Promise<void> {
  const flags = [...projects.map((project) => `--project=${project}`), ...others];
  return runStage('Vitest', ['node_modules/vitest/vitest.mjs', 'run', ...flags], { live: true });
}

/** Runs the tests in e2e that the flags choose. */
export function runPlaywright(...flags: string[]): Promise<void> {
  return runStage('Playwright', ['node_modules/@playwright/test/cli.js', 'test', ...flags]);
}

/** Runs `lectern check` in the repository. */
export function runCheck(name: string, args: string[], variables = {}): Promise<void> {
  const env = { ...process.env, ...patience, ...variables, LECTERN_CACHE: sharedCache };
  return runStage(name, ['bin/lectern.js', 'check', ...args], { env });
}

/** Prints the output that was kept and the result of each stage, and sets the exit status. */
export function report(): void {
  for (const { name, output } of results) {
    if (output) console.log(`\n${name}\n${output.replace(progressLine, '')}`);
  }
  const unchecked = results.flatMap(({ output }) => output.match(tooNewLine) ?? []);
  for (const line of unchecked) console.log(`${line} To check them, run .ci/check-java-25.`);
  for (const { name, passed, seconds } of results) {
    console.log(`${passed ? 'passed' : 'FAILED'}  ${name} (${seconds} s)`);
  }
  if (results.some(({ passed }) => !passed)) process.exitCode = 1;
}
