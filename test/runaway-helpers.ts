import { spawn } from 'node:child_process';
import { existsSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import { onTestFinished } from 'vitest';
import { command, environment } from './helpers.ts';

/** Starts the real command, and kills it if it outlives the test. */
export function started(args: string[], cwd: string, env: Record<string, string> = {}) {
  const child = spawn(process.execPath, [command, ...args], { cwd, env: { ...environment, ...env } });
  onTestFinished(() => void child.kill('SIGKILL'));
  const run = {
    child,
    output: '',
    /** The exit status, or the name of the signal that ended it. */
    ended: new Promise((resolve) => child.on('close', (status, signal) => resolve(status ?? signal))),
  };
  for (const stream of [child.stdout, child.stderr]) stream.on('data', (chunk) => (run.output += chunk));
  return run;
}

export async function until(holds: () => unknown) {
  while (!holds()) await sleep(50);
}

export const untilExists = (path: string) => until(() => existsSync(path));

/** The edges of a tangled graph, which are the same on each run. */
function tangle(edges: number) {
  let seed = 1;
  const node = () => `n${(seed = (seed * 48271) % 2147483647) % Math.round(edges / 3)}`;
  return Array.from({ length: edges }, () => `${node()} -> ${node()}`).join('\n');
}

export const dot = (edges: number) => `\`\`\`dot\ndigraph {\n${tangle(edges)}\n}\n\`\`\``;
export const deck = '---\ntitle: Q\nformat:\n  revealjs:\n    theme: [default, q.scss]\n---\n\n## One\n\nText';
export const placed = ({ problems }) =>
  problems.map(({ file, line, message }) => `${file.split(/[\\/]/).at(-1)}:${line} ${message}`);

export const site = (code: string, options = '') => ({
  'content/index.md': '# Home',
  'astro.config.mjs': `import lectern from 'astro-lectern';\n${code}\nexport default { integrations: [lectern(${options})] };`,
});
