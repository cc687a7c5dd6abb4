// `npm test` has to pass for someone who has the repository and nothing else.
import { execFileSync } from 'node:child_process';
import { chmodSync, globSync, readFileSync, symlinkSync } from 'node:fs';
import { join, relative } from 'node:path';
import { expect, test } from 'vitest';
import { findProgram } from '../src/snippets/find-program.ts';
import { folder, repository } from './helpers.ts';

const read = (file) => readFileSync(join(repository, file), 'utf8');

/** Runs `.ci/run` among the given files, with an `npm` that only records its arguments and environment. */
function runCi(files, { jdk = 25 } = {}) {
  const root = folder({
    ...files,
    'clone/.ci/run': read('.ci/run'),
    'clone/.ci/check-java-25': read('.ci/check-java-25'),
    'clone/content/new.md': '```java release=21\n```',
    'clone/content/old.md': '```java release=11\n```',
    'bin/javac': `#!/bin/sh\necho javac ${jdk}.0.1\n`,
    'bin/npm': '#!/bin/sh\necho "$*" >> ../calls\nif [ "$1" = test ]; then env > ../environment; fi\n',
  });
  for (const file of ['bin/npm', 'bin/javac', 'clone/.ci/check-java-25']) chmodSync(join(root, file), 0o755);
  // Nothing else is on the PATH, so no real micromamba can start.
  for (const name of ['bash', 'dirname', 'env', 'grep']) symlinkSync(findProgram([name]), join(root, 'bin', name));
  const env = { PATH: join(root, 'bin'), HOME: root };
  execFileSync('bash', ['clone/.ci/run'], { cwd: root, env, stdio: 'pipe' });
  const lines = (name) => readFileSync(join(root, name), 'utf8').trim().split('\n');
  const setByShell = ['PWD', 'OLDPWD', 'SHLVL', '_'];
  const variables = lines('environment').filter((line) => !setByShell.includes(line.split('=')[0]));
  return {
    calls: lines('calls'),
    added: variables.filter((line) => line !== `PATH=${env.PATH}` && line !== `HOME=${root}`),
  };
}

test.skipIf(process.platform === 'win32')('CI starts with a plain npm test, and the corpus is a later step', () => {
  const alone = runCi({});
  const beside = runCi({ 'shared/corpus/manifest.json': '{}' });
  for (const { calls, added } of [alone, beside]) expect([calls[0], added]).toEqual(['test', []]);
  expect(alone.calls).toContain('run test:full');
  expect(alone.calls).not.toContain('run test:corpus');
  expect(beside.calls).toContain('run test:corpus');
});

test.skipIf(process.platform === 'win32')('CI checks newer snippets on JDK 25, and fails if it can get none', () => {
  expect(runCi({}).calls.filter((call) => call.includes('--only java'))).toEqual([
    'run -s lectern -- check content/new.md --only java',
  ]);
  expect(() => runCi({}, { jdk: 17 })).toThrow(/needs JDK 25.*micromamba/s);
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
