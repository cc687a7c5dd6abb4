import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, expect, test } from 'vitest';
import { inCurrentWords } from '../src/check/reworded.ts';
import { check, config } from './check-helpers.ts';
import { folder, readFiles, repository, writeFiles } from './helpers.ts';
import { lecternInProcess } from './in-process-helpers.ts';
import { fence, java, output } from './java-helpers.ts';

const wrong = java('int cups = "two";');
const files = { 'docs/a.md': `# A\n\n[gone](./gone.md)\n\n${wrong}`, 'docs/b.md': `# B\n\n${wrong}` };
const use = ['--only', 'java,link', '--baseline', 'known.json'];
const entriesIn = (root) => JSON.parse(readFileSync(join(root, 'known.json'), 'utf8')).problems;

let recorded;
beforeAll(async () => {
  const root = folder(files);
  expect((await check(root, ['docs', ...use, '--update-baseline'])).status).toBe(0);
  recorded = { ...files, 'known.json': readFileSync(join(root, 'known.json'), 'utf8') };
});

test('it records every rule, without line numbers or paths of this machine', () => {
  expect(JSON.parse(recorded['known.json']).problems).toEqual([
    { file: 'docs/a.md', rule: 'java', at: 'int cups = "two";', message: expect.stringContaining('incompatible') },
    { file: 'docs/a.md', rule: 'link', at: '[gone](./gone.md)', message: expect.stringContaining('gone.md') },
    { file: 'docs/b.md', rule: 'java', at: 'int cups = "two";', message: expect.stringContaining('incompatible') },
  ]);
});

test('it survives moved lines, another checkout and another current folder', async () => {
  const root = folder({ ...recorded, 'docs/a.md': `# A\n\nNew text.\n\n${wrong}[gone](./gone.md)\n` });
  const run = await check(join(root, 'docs'), ['--only', 'java,link', '--baseline', '../known.json']);
  expect(run).toMatchObject({ status: 0, problems: [], report: { baseline: { known: 3, mended: 0 } } });
});

test('a second copy of a known problem fails, and a fixed one is named', async () => {
  const root = folder({ ...recorded, 'docs/a.md': '# A\n', 'docs/b.md': `# B\n\n${wrong}${wrong}` });
  const { status, problems } = await check(root, ['docs', '--only', 'java', '--baseline', 'known.json']);
  expect(status).toBe(1);
  expect(problems).toMatchObject([
    { file: 'docs/b.md', line: 8, severity: 'error' },
    {
      file: 'known.json',
      severity: 'warning',
      at: expect.stringContaining('int cups'),
      message: expect.stringContaining('is fixed'),
    },
  ]);
});

test('an update keeps the entries of the rules and files that it did not check', async () => {
  const root = folder(recorded);
  writeFiles(root, { 'docs/a.md': '# A\n', 'docs/b.md': '# B\n' });
  await check(root, ['docs/a.md', '--only', 'java', '--baseline', 'known.json', '--update-baseline']);
  expect(entriesIn(root).map(({ file, rule }) => `${file} ${rule}`)).toEqual(['docs/a.md link', 'docs/b.md java']);
});

test.each([
  [['--baseline', 'gone.json'], 'Add --update-baseline'],
  [['--update-baseline'], 'needs a file'],
  [['--baseline', 'package.json', '--update-baseline'], 'is not a baseline'],
])('%s is wrong usage', async (args, message) => {
  const root = folder({ ...files, 'package.json': '{ "name": "tea" }' });
  expect(await lecternInProcess(['check', ...args], { cwd: root })).toMatchObject({
    status: 2,
    stderr: expect.stringContaining(message),
  });
  expect(readFileSync(join(root, 'package.json'), 'utf8')).toBe('{ "name": "tea" }');
});

test('a path in a message is not recorded, and one that is already recorded matches on any machine', async () => {
  const page = fence('js', "import x from './nope.js';") + output('') + fence('js', "import './_lib';") + output('');
  const site = { 'astro.config.mjs': config({ languages: { js: true } }), 'content/a.md': page, 'content/_lib/a': '' };
  const inside = (name) => Object.fromEntries(Object.entries(site).map(([path, text]) => [`${name}/${path}`, text]));
  const first = join(folder(inside('Jo Müller/my site')), 'Jo Müller/my site');
  const args = ['--only', 'snippet', '--baseline', 'known.json'];
  await check(first, [...args, '--update-baseline']);
  const entries = entriesIn(first);
  expect(JSON.stringify(entries)).not.toMatch(/lectern-test|Jo|my site/);

  const old = {
    rule: 'snippet',
    at: '```js',
    file: 'content/old.md',
    message:
      "The snippet exited with status 1. Error [ERR_MODULE_NOT_FOUND]: Cannot find module '/home/jo/site/content/nope.js' imported from old.md",
  };
  const second = folder({
    ...site,
    'content/old.md': fence('js', "import x from './nope.js';") + output(''),
    'known.json': JSON.stringify({ problems: [...entries, old] }),
  });
  expect(await check(second, args)).toMatchObject({
    problems: [],
    report: { baseline: { known: 3, mended: 0 } },
  });
});

// Commit 5b99a88 recorded this baseline, and each of its messages has been reworded since.
test('entries in the words of an earlier release still match, and an update rewords them', async () => {
  const older = readFiles(join(repository, 'test/fixtures/older-baseline'));
  const root = folder(older);
  const args = ['--only', 'link', '--baseline', 'known.json'];
  const oldMessages = entriesIn(root).map(({ message }) => message);
  const allKnown = { status: 0, problems: [], report: { baseline: { known: 14, mended: 0 } } };

  expect(await check(root, args)).toMatchObject(allKnown);
  expect(await check(root, [...args, '--update-baseline'])).toMatchObject(allKnown);
  const messages = entriesIn(root).map(({ message }) => message);
  expect(messages).toEqual(expect.arrayContaining(oldMessages.map(inCurrentWords)));
  expect(messages.filter((message) => oldMessages.includes(message))).toEqual([]);
});
