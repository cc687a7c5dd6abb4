import { execFileSync } from 'node:child_process';
import { readFileSync, statSync, utimesSync, writeFileSync } from 'node:fs';
import { basename, join, relative, resolve } from 'node:path';
import JSZip from 'jszip';
import { beforeAll, expect, test } from 'vitest';
import { folder, lectern } from './helpers.ts';

export const fence = (info, text) => `\`\`\`${info}\n${text && `${text}\n`}\`\`\`\n\n`;
export const java = (code, options = '') => fence(`java ${options}`.trim(), code);
export const output = (text, mode = '') => fence(`output ${mode}`.trim(), text);
export const settings = (values) => `---\njava: ${JSON.stringify(values)}\n---\n\n`;

/** For each name, a jar with one empty class of that name in the package `shop`. */
export function jarsOf(...names) {
  const sources = Object.fromEntries(names.map((name) => [`${name}.java`, `package shop; public class ${name} {}`]));
  const cwd = folder(sources);
  execFileSync('javac', ['-J-XX:TieredStopAtLevel=1', '--release', '11', '-d', '.', ...Object.keys(sources)], { cwd });
  const jarWith = (path) => new JSZip().file(path, readFileSync(join(cwd, path))).generateAsync({ type: 'nodebuffer' });
  return Promise.all(names.map((name) => jarWith(`shop/${name}.class`)));
}

/** Replaces a text in a file by one as long, and keeps the file's time. */
export function changeUnseen(file, from, to) {
  const { atime, mtime } = statSync(file);
  writeFileSync(file, readFileSync(file, 'latin1').replace(from, to), 'latin1');
  utimesSync(file, atime, mtime);
}

/** Runs `check --only java`. Each problem gets `at`, the author's text from its line and column on. */
export async function check(root, { args = [], env = {}, runner = lectern } = {}) {
  const run = await runner(['check', '.', '--only', 'java', '--format', 'json', ...args], { cwd: root, env });
  if (run.status === 2) throw new Error(run.output);
  const { problems, snippets } = JSON.parse(run.stdout);
  for (const problem of problems) {
    const lines = readFileSync(resolve(root, problem.file), 'utf8').split('\n');
    problem.file = relative(root, resolve(root, problem.file));
    problem.at = lines[problem.line - 1].slice(problem.column - 1);
  }
  return { status: run.status, problems, snippets };
}

/**
 * A test for each case, all from one run of the command. A case is a document, then each problem that it must get, as
 * the text at its place and a part of its message.
 */
export function checkCases(cases, { files = {}, env = {}, args = [] } = {}) {
  const entries = Object.entries(cases);
  const documents = Object.fromEntries(entries.map(([, [text]], index) => [`case-${index}.md`, text]));
  const root = folder({ ...files, ...documents });
  const shared = { root };
  beforeAll(async () => void Object.assign(shared, await check(root, { env, args })));
  entries.forEach(([name, [, ...expected]], index) =>
    test(name, () => {
      const found = shared.problems.filter(({ file }) => basename(file) === `case-${index}.md`);
      expect(found.map(({ at, message }) => [at, message])).toEqual(
        expected.map(([at, message]) => [
          expect.stringMatching(`^${RegExp.escape(at)}`),
          expect.stringContaining(message),
        ]),
      );
      expect(JSON.stringify(found)).not.toMatch(/\$(?:Snippet|lectern|run|value|replaced|Type|this|forget|p\d)/);
    }),
  );
  return shared;
}
