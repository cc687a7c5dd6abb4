// Snippets that use a real project: its TypeScript, its packages, and the files that a cached pass depends on.
import { symlinkSync, utimesSync } from 'node:fs';
import { basename, join } from 'node:path';
import { beforeAll, describe, expect, test } from 'vitest';
import { check, config, expectProblems } from './check-helpers.ts';
import { folder, repository, writeFiles } from './helpers.ts';
import { fence, output } from './java-helpers.ts';

const only = ['--only', 'snippet'];
const error = (at, message) => ['snippet error', at, message];
const session = (info, ...lines) => fence(info, lines.join('\n'));
const tsconfig = (compilerOptions) => JSON.stringify({ compilerOptions, include: ['src'] });
const touched = join(folder(), 'touched');

const cases = {
  'run/imports-typescript': [
    fence(
      'ts',
      `import { add, Kind, Pot, type Size } from './src/index.js';
       import { twice } from '@lib/twice.js';
       const size: Size = 2;
       console.log(add(1, size), Kind.Green, new Pot(3).cups, twice(4));`,
    ) + output('3 0 3 8'),
  ],
  'composite/declares-globals': [
    fence('ts', "import { menu } from './src/menu';\nconsole.log(menu);") +
      output('tea') +
      fence('ts', 'console.log(APP_VERSION.length, brewTime + 1);') +
      fence('ts', 'APP_VERSION.toFixed();'),
    error('toFixed', /TS2551/),
  ],
  commonjs: [
    fence('cjs', "exports.a = require('./_lib/one.cjs');\nconsole.log(module.exports.a, require.main === module);") +
      output('1 true') +
      fence(
        'cjs',
        "import { sep } from 'node:path';\nmodule.exports = sep;\nconsole.log(require('node:path').sep === sep);",
      ) +
      output('true') +
      fence('cjs', 'module.exports = 1;\nnull.pour();') +
      output('') +
      fence('js', "import './_lib/plain';") +
      output(''),
    error('null.pour', /TypeError/),
    error('```js', /Cannot find module/),
  ],
  'right-sessions': [
    session('python', '>>> cups = 3', '>>> cups * 2', '6', '', '>>> 1 / 0', 'ZeroDivisionError: division by zero') +
      session('pycon continues', '>>> for n in (1, cups):', "...     print(n, end='\\n\\n')", '...', '1', '', '3') +
      session('pycon', 'Python 3', '>>> object()', '<object object at 0x...>', ">>> 'é😀'", "'é😀'") +
      session(
        'pycon',
        '>>> int("x")',
        'Traceback (most recent call last):',
        '  ...',
        'ValueError: invalid literal...',
      ) +
      fence('python continues', 'print(1)') +
      output('1') +
      session('pycon', `>>> open(${JSON.stringify(touched)}, 'w')`),
  ],
  'wrong-sessions': [
    session('pycon', '>>> 1', '1', '>>> 2 + 2', '5') +
      session('python continues', '>>> 3 > 2', '1') +
      session('pycon', '>>> print("a")', 'a', '', 'b') +
      session('pycon', '>>> 1', '1', '>>> kettle', '1') +
      session('pycon', '>>> x = 1', '>>> y = )'),
    error('2 + 2', /- 5\n\+ 4/),
    error('3 > 2', /- 1\n\+ True/),
    error('print("a")', /- b/),
    error('kettle', /NameError/),
    error('y = )', /SyntaxError/),
  ],
};

describe('right code passes and wrong code fails', () => {
  let run;
  beforeAll(async () => {
    const paths = { '@lib/*': ['./src/*'] };
    const root = folder({
      'astro.config.mjs': config({ content: '.', languages: { js: true, ts: true, python: true } }),
      ...Object.fromEntries(Object.entries(cases).map(([name, [text]]) => [`${name}.md`, text])),
      'package.json': '{ "type": "module" }',
      'node_modules/.keep': '',
      '_lib/one.cjs': 'module.exports = 1;',
      '_lib/plain.js': '',
      'run/tsconfig.json': tsconfig({ strict: true, module: 'nodenext', paths }),
      'run/src/index.ts': "export { add } from './add.js';\nexport { Kind, Pot, Size } from '@lib/kind.js';",
      'run/src/add.ts': 'export const add = (a: number, b: number): number => a + b;',
      'run/src/twice.ts': "import { Size } from './kind.js';\nexport const twice = (n: Size) => n * 2;",
      'run/src/kind.ts':
        'export enum Kind { Green }\nexport type Size = number;\nexport class Pot { constructor(public cups: Size) {} }',
      'composite/tsconfig.json': tsconfig({
        composite: true,
        module: 'esnext',
        moduleResolution: 'bundler',
        rootDir: 'src',
        outDir: 'lib',
      }),
      'composite/src/env.d.ts': 'declare const APP_VERSION: string;',
      'composite/src/globals.ts': 'export {};\ndeclare global { var brewTime: number; }',
      'composite/src/menu/index.ts': "import data from './menu.json';\nexport const menu = data.first;",
      'composite/src/menu/menu.json': '{ "first": "tea" }',
    });
    symlinkSync(join(repository, 'node_modules/typescript'), join(root, 'node_modules/typescript'), 'junction');
    run = await check(root, only);
  });

  test.each(Object.entries(cases))('%s', (name, [, ...expected]) => expectProblems(run, `${name}.md`, expected));

  test('a session that shows no result is not run', () => expect(() => utimesSync(touched, 0, 0)).toThrow('ENOENT'));
});

describe('a pass is not taken from the cache after a change that keeps the size and the time', () => {
  const importing = (name) => fence('js', `import cups from '${name}';\nconsole.log(cups);`) + output('1');
  const module = 'export default 1;';
  const outside = (path) => `../${basename(path)}`;

  // Each place has a run of its own, as a change that is noticed would hide one that is not.
  test.each([
    ['a file of the project', 'lib.mjs', module, () => importing('./lib.mjs')],
    ['a file of an installed package', 'node_modules/pot/lib/a.mjs', module, () => importing('pot/lib/a.mjs')],
    ['a file outside the project', '../a.mjs', module, (other) => importing(`${outside(other)}/a.mjs`)],
    [
      'a Python package',
      '../pot/a.py',
      'cups = 1',
      () => fence('python', 'import pot.a\nprint(pot.a.cups)') + output('1'),
    ],
  ])('%s', async (_, name, text, page) => {
    const other = folder();
    const root = folder({
      'astro.config.mjs': config({ content: '.', languages: { js: true, python: true } }),
      'a.md': page(other),
    });
    const [home, path] = name.startsWith('../') ? [other, name.slice(3)] : [root, name];
    const checkWith = (content) => {
      writeFiles(home, { [path]: content });
      utimesSync(join(home, path), 1e9, 1e9);
      return check(root, only, { PYTHONPATH: other });
    };
    expect((await checkWith(text)).problems).toEqual([]);
    expectProblems(await checkWith(text.replace('1', '2')), 'a.md', [error('```output', /- 1\n\+ 2/)]);
  });
});
