import { existsSync, readFileSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, describe, expect, test } from 'vitest';
import { check, config, expectProblems } from './check-helpers.ts';
import { folder, lectern, repository, writeFiles } from './helpers.ts';
import { fence, output } from './java-helpers.ts';

const site = (languages, files) => folder({ 'astro.config.mjs': config({ content: '.', languages }), ...files });
const only = ['--only', 'snippet'];
const touched = join(folder(), 'touched');
const error = (at, message) => ['snippet error', at, message];

const cases = {
  'js-right': [
    fence('js hidden', "import { brew } from './_lib/tea.js';") +
      fence('js', "const cups = await brew(2);\nconsole.log('earlier');") +
      fence('javascript continues', "console.log(cups, require('node:path').sep.length);") +
      output('4 1') +
      fence('js', "import { brew as again } from 'tea';\nconsole.log(again(1));") +
      output('2') +
      fence('js throws=RangeError', 'new Array(-1);') +
      output('') +
      fence('js fails="Unexpected"', 'let = ;') +
      `<!-- lectern skip="a sketch" -->\n${fence('js', 'not { code')}`,
  ],
  'js-wrong': [
    fence('js hidden', 'const pot = null;') +
      fence('js', 'const a = 1;\nconst b = );') +
      fence('js', "console.log('a');\npot.pour();") +
      output('a') +
      fence('js', 'console.log(2);') +
      output('3'),
    error('const b = );', /SyntaxError/),
    error('pot.pour();', /TypeError: Cannot read/),
    error('```output', /- 3\n\+ 2/),
  ],
  ts: [
    fence(
      'ts',
      "import { Leaf } from './_lib/leaf.js';\nenum Size { Small }\nconsole.log(new Leaf().name, Size.Small);",
    ) +
      output('Assam 0') +
      fence('ts', "import { Leaf } from './_lib/leaf.js';\nnew Leaf().nmae;") +
      fence('ts', "interface Cup {\n  size: number;\n}\n\nthrow new Error('spilt');") +
      output(''),
    error('new Leaf().nmae', /'nmae' does not exist/),
    error('throw new Error', /Error: spilt/),
  ],
  python: [
    fence('python', "from _lib.kettle import boil\nprint('earlier')") +
      fence('py continues', 'print(boil())') +
      output('100') +
      fence('python', 'cups = 1\nif cups\n  pass') +
      fence('python', 'def pour():\n    return 1 / 0\n\npour()') +
      output(''),
    error('if cups', /SyntaxError/),
    error('return 1 / 0', /status 1\.\nZeroDivisionError/),
  ],
  sh: [
    fence('sh', `touch ${touched}`) +
      fence('sh skip="a sketch"', 'lectern <file>') +
      fence('sh continues', 'ls | wc -l | tr -d " "') +
      output('0') +
      fence('bash', 'echo a\nfi') +
      fence('sh', 'echo a\nfalse\necho b') +
      output('a'),
    error('fi', /syntax error/),
    error('false', /exited with status 1/),
  ],
  command: [
    fence('shout', 'one') +
      fence('shout continues', 'two') +
      output('TWO') +
      fence('shout', 'fine\nbad') +
      output('') +
      fence('ruby', 'not named') +
      output('unchecked'),
    error('bad', /^The snippet exited with status 1.\nsnippet.txt:2: bad word/),
  ],
};

describe('each language', () => {
  let run;
  beforeAll(async () => {
    const shout = { command: [process.execPath, '_lib/shout.js', '{file}'], extension: 'txt' };
    const root = site(
      { js: true, ts: true, python: true, sh: true, shout },
      {
        ...Object.fromEntries(Object.entries(cases).map(([name, [text]]) => [`case-${name}.md`, text])),
        'package.json': JSON.stringify({ name: 'tea', type: 'module', exports: './_lib/tea.js' }),
        'node_modules/.keep': '',
        '_lib/tea.js': 'export const brew = (cups) => cups * 2;',
        '_lib/leaf.ts': "export class Leaf { name: string = 'Assam'; }",
        '_lib/kettle.py': 'def boil():\n    return 100\n',
        '_lib/shout.js': `import { readFileSync } from 'node:fs';
          const text = readFileSync(process.argv[2], 'utf8');
          if (text.includes('bad')) { console.error(process.argv[2] + ':2: bad word'); process.exit(1); }
          console.log(text.toUpperCase().replace(/\\n+/g, '\\n').trim());`,
      },
    );
    symlinkSync(join(repository, 'node_modules/typescript'), join(root, 'node_modules/typescript'), 'junction');
    run = await check(root, only);
  });

  test.each(Object.entries(cases))('%s', (name, [, ...expected]) => expectProblems(run, `case-${name}.md`, expected));

  test('runs only what states its output, and counts all', () => {
    expect(existsSync(touched)).toBe(false);
    expect(run.report.snippets).toEqual({ total: 26, compiled: 23, partial: 0, ran: 13, skipped: 3 });
  });
});

test('--fix writes the output, and a pass is cached until a file of the project changes', async () => {
  const runs = join(folder(), 'runs');
  const code = `import word from './_word.mjs';\nrequire('node:fs').appendFileSync(${JSON.stringify(runs)}, 'x');\nconsole.log(word);`;
  const root = site({ js: true }, { 'a.md': fence('js', code) + output(''), '_word.mjs': "export default 'tea';" });
  expect((await check(root, [...only, '--fix'])).problems).toEqual([]);
  expect(readFileSync(join(root, 'a.md'), 'utf8')).toBe(fence('js', code) + output('tea'));
  expect((await check(root, only)).problems).toEqual([]);
  expect(readFileSync(runs, 'utf8')).toBe('x');
  writeFiles(root, { '_word.mjs': "export default 'rice';" });
  expectProblems(await check(root, only), 'a.md', [error('```output', /\+ rice/)]);
});

test('a run has limits', async () => {
  const text = fence('sh', 'sleep 60') + output('') + fence('sh', 'yes') + output('');
  const run = await check(site({ sh: true }, { 'a.md': text }), only, { LECTERN_SNIPPET_TIMEOUT: '3' });
  expectProblems(run, 'a.md', [error('```sh', /timed out/), error('```sh', /more than 1 MB/)]);
});

test.each([
  ['a missing interpreter', { go: { command: ['no-such-go', '{file}'] } }, 2, /needs no-such-go/],
  ['a missing compiler', { ts: true }, 2, /the package "typescript"/],
  ['a language that is not built in', { go: true }, 1, /astro\.config\.mjs:\d+.*only these are built in/],
  ['a command that is not a list', { go: { command: 'go run' } }, 1, /"languages\.go" is neither/],
  ['no language', {}, 0, /No snippet was found.*languages: { ts: true }/],
])('%s is told', async (_, languages, status, message) => {
  const root = site(languages, { 'a.md': fence('go', 'a') + output('') + fence('ts', 'let a;') });
  // Node would also find TypeScript by this variable.
  const env = 'ts' in languages ? { NODE_PATH: undefined } : {};
  const run = await lectern(['check', ...only], { cwd: root, env });
  expect(run).toMatchObject({ status, output: expect.stringMatching(message) });
});
