// `npm test` has to pass for someone who has the repository and nothing else.
import { execFileSync } from 'node:child_process';
import { chmodSync, globSync, readFileSync } from 'node:fs';
import { delimiter, join, relative } from 'node:path';
import { expect, test } from 'vitest';
import { folder, repository } from './helpers.ts';

const read = (file) => readFileSync(join(repository, file), 'utf8');

/** Runs `.ci/run` among the given files, with an `npm` that only records its arguments and environment. */
function runCi(files) {
  const root = folder({
    ...files,
    'clone/.ci/run': read('.ci/run'),
    'bin/npm': '#!/bin/sh\necho "$*" >> ../calls\nif [ "$1" = test ]; then env > ../environment; fi\n',
  });
  chmodSync(join(root, 'bin/npm'), 0o755);
  const env = { PATH: [join(root, 'bin'), process.env.PATH].join(delimiter) };
  execFileSync('bash', ['clone/.ci/run'], { cwd: root, env, stdio: 'pipe' });
  const lines = (name) => readFileSync(join(root, name), 'utf8').trim().split('\n');
  const setByShell = ['PWD', 'OLDPWD', 'SHLVL', '_'];
  const variables = lines('environment').filter((line) => !setByShell.includes(line.split('=')[0]));
  return { calls: lines('calls'), added: variables.filter((line) => line !== `PATH=${env.PATH}`) };
}

test.skipIf(process.platform === 'win32')('CI starts with a plain npm test, and the corpus is a later step', () => {
  const alone = runCi({});
  const beside = runCi({ 'shared/corpus/manifest.json': '{}' });
  for (const { calls, added } of [alone, beside]) expect([calls[0], added]).toEqual(['test', []]);
  expect(alone.calls).not.toContain('run test:corpus');
  expect(beside.calls.at(-1)).toBe('run test:corpus');
});

test('without a corpus, Vitest runs each other test file once, and none of them looks for one', () => {
  const list = ['node_modules/vitest/vitest.mjs', 'list', '--filesOnly', '--json'];
  const env = { ...process.env, LECTERN_CORPUS: undefined };
  const listed = JSON.parse(execFileSync(process.execPath, list, { cwd: repository, env, encoding: 'utf8' }));
  const corpus = join('test', 'corpus.test.ts');
  const written = globSync('{src,test}/**/*.test.ts', { cwd: repository }).filter((file) => file !== corpus);
  expect(listed.map(({ file }) => relative(repository, file)).sort()).toEqual(written.sort());

  const sources = globSync(['{test,e2e}/**/*.ts', 'src/**/*.test.ts'], { cwd: repository });
  const namesCorpus = /LECTERN_CORPUS|\bshared\/(corpus|cases)\b/;
  expect(sources.filter((file) => namesCorpus.test(read(file))).sort()).toEqual([
    corpus,
    relative(repository, import.meta.filename),
  ]);
});
