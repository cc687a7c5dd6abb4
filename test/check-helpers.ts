import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'vitest';
import { lectern } from './helpers.ts';

export const picture = (colour = 'teal') =>
  `<svg xmlns="http://www.w3.org/2000/svg" width="300" height="200"><rect width="300" height="200" fill="${colour}"/></svg>`;

export const config = (options) =>
  `import lectern from 'astro-lectern';\n\nexport default {\n  integrations: [lectern(${JSON.stringify(options, null, 2)})],\n};\n`;

/** Runs `check --format json`. Each problem gets `at`, the author's line. */
export async function check(root, args = [], env = {}, runner = lectern) {
  const run = await runner(['check', '--format', 'json', ...args], { cwd: root, env });
  if (run.status === 2) throw new Error(run.output);
  const report = JSON.parse(run.stdout);
  const problems = report.problems.map((problem) => ({
    ...problem,
    at: readFileSync(join(root, problem.file), 'utf8').split('\n')[problem.line - 1],
  }));
  return { ...run, report, problems };
}

/** A file's problems must be exactly these, each as its rule and severity, a part of its line, and its message. */
export function expectProblems({ problems }, file, expected) {
  const found = problems.filter((problem) => problem.file.endsWith(file));
  expect(found.map(({ rule, severity, at, message }) => [`${rule} ${severity}`, at, message])).toEqual(
    expected.map(([kind, at, message]) => [kind, expect.stringContaining(at), expect.stringMatching(message)]),
  );
}
