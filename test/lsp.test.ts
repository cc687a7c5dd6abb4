import { execFileSync } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from 'vitest';
import type { CodeLens, CompletionItem, Hover, Location } from 'vscode-languageserver/node';
import { type Editor, startEditor } from '../scripts/lsp-client.ts';
import { check, config } from './check-helpers.ts';
import { environment, folder, writeFiles } from './helpers.ts';
import { java } from './java-helpers.ts';
import { actionsAt, retype, underlined } from './lsp-helpers.ts';

const patiently = { timeout: 120_000 };
const page = 'content/page.md';

/** The JVMs below a process, at any depth. */
function jvmsBelow(pid: number): number[] {
  const table = execFileSync('ps', ['-A', '-o', 'pid=,ppid=,comm='], { encoding: 'utf8' });
  const rows = table.split('\n').map((row) => row.trim().split(/\s+/));
  const below = (parent: string): string[][] =>
    rows.filter((row) => row[1] === parent).flatMap((row) => [row, ...below(row[0])]);
  return below(String(pid)).flatMap(([id, , name]) => (name.endsWith('java') ? Number(id) : []));
}

function isRunning(pid: number) {
  try {
    return !execFileSync('ps', ['-o', 'stat=', '-p', String(pid)], { encoding: 'utf8' }).startsWith('Z');
  } catch {
    return false;
  }
}

describe('in a site with Java', () => {
  let root: string;
  let editor: Editor;
  const type = (text: string) => retype(editor, page, text);

  beforeAll(async () => {
    root = folder({
      'package.json': '{}',
      'astro.config.mjs': config({ java: { sources: ['shared'] } }),
      'shared/Pot.java': 'public class Pot {\n  private int secret;\n  public int cups() { return 2; }\n}\n',
      'content/index.md': '# Home\n\n## Green tea\n',
      'content/_part.md': 'A part.\n',
      [page]: '# Page\n',
    });
    editor = await startEditor(root, environment);
    await editor.open(page);
  });
  afterAll(() => editor.quit());

  test.each([
    ['😀 See [🍵](./indx.md) now.', '[🍵](./indx.md)', '😀 See [🍵](./index.md) now.'],
    ['[indx.md](indx.md#green-tea)', '[indx.md](indx.md#green-tea)', '[indx.md](index.md#green-tea)'],
    ['> [a](./index.md#gren-tea).', '[a](./index.md#gren-tea)', '> [a](./index.md#green-tea).'],
    ['See [a][b].\n\n[b]: ./indx.md', '[a][b]', 'See [a][b].\n\n[b]: ./index.md'],
    ['---\ntitel: Tea\n---', 'titel', '---\ntitle: Tea\n---'],
    ['---\nkind: dek\n---', 'kind: dek', '---\nkind: deck\n---'],
    ['---\njava:\n  relaese: 11\n---', 'relaese', '---\njava:\n  release: 11\n---'],
    [':::nte\nHot.\n:::', ':::nte', ':::note\nHot.\n:::'],
    ['::slide{layot=center}', 'layot', '::slide{layout=center}'],
    ['```js titel="a"\n1\n```', 'titel="a"', '```js title="a"\n1\n```'],
    [java('String s = "😀"; s.lenght();'), 'lenght', java('String s = "😀"; s.length();')],
    [java('var n = 1;\n//  ^? long'), '//  ^? long', java('var n = 1;\n//  ^? int')],
    [java('int total = 1;\nint b = totl + 1;'), 'totl', java('int total = 1;\nint b = total + 1;')],
    [
      '> ```java\r\n> Pattern p;\r\n> ```\r\n',
      'Pattern',
      '> ```java\r\n> import java.util.regex.Pattern;\r\n> Pattern p;\r\n> ```\r\n',
    ],
    [
      java('package a;\nint n = max(1, 2);'),
      'max',
      java('package a;\nimport static java.lang.Math.max;\nint n = max(1, 2);'),
    ],
  ])('underlines and fixes %j', async (text, wrong, fixed) => {
    await type(text);
    expect((await underlined(editor, page)).map(([part]) => part)).toEqual([wrong]);
    const [first] = await actionsAt(editor, page, wrong);
    await editor.apply(first.edit!);
    expect(editor.text(page)).toBe(fixed);
    expect(await editor.problems(page)).toEqual([]);
  });

  test.each([
    ['int n = "a" + List.of(1).get(0), m;', '"a" + List.of(1).get(0)', /String cannot be converted to int/],
    ['int n = 12\nint m;', '12', /';' expected/],
    ['int n = 1; int n = 2;', 'n', /already defined[^]*another name/],
    ['int cups() {\n}', '}', /missing return/],
    ['int n = new Pot().secret;', 'new Pot().secret', /private access/],
  ])("puts javac's error over its code in %j", async (code, wrong, message) => {
    await type(java(code));
    expect(await underlined(editor, page)).toEqual([[wrong, expect.stringMatching(message)]]);
  });

  test('fixes the names in MDX', async () => {
    const name = 'content/cups.mdx';
    writeFiles(root, { 'content/_Cups.astro': '<b>2</b>' });
    await editor.open(name, "import Cups from './_Cusp.astro';\n\n😀 <Cusp /> here.\n");
    expect((await underlined(editor, name)).map(([part]) => part)).toEqual(['./_Cusp.astro', '<Cusp />']);
    for (const wrong of ['./_Cusp', '<Cusp']) await editor.apply((await actionsAt(editor, name, wrong))[0].edit!);
    expect(editor.text(name)).toBe("import Cups from './_Cups.astro';\n\n😀 <Cups /> here.\n");
    await editor.close(name);
  });

  test('compiles the tests and wrong answers of an exercise, and completes in them', async () => {
    const solution = `:::solution\n${java('int cups = 2;')}:::\n`;
    const unshown = java('assert cups == 2;', 'test') + java('int cups = "three";', 'wrong');
    await type(`::::exercise\n${java('int cups = 0;', 'starter')}${unshown}${solution}::::\n`);
    expect(await underlined(editor, page)).toEqual([['"three"', expect.stringContaining('wrong answer')]]);
    const items = await editor.ask<CompletionItem[]>('completion', page, 'assert cu‸');
    expect(items.map(({ detail }) => detail)).toContain('int cups');
    await editor.replace(page, 'assert cups', 'assert mugs');
    expect(await underlined(editor, page)).toEqual([['mugs', expect.stringContaining('This test does not compile')]]);
  });

  const earlier =
    java('static String brew(int cups) { return "tea"; }\nclass Cup { int size; }', 'hidden') +
    java('List<String> teas = new ArrayList<>();');

  test.each([
    ['teas.‸', ['String get(int)', 'Stream<String> stream()'], ['of', 'teas']],
    ['teas.get(0).toU‸\nint next = 1;', ['String toUpperCase()'], ['valueOf']],
    ['teas.stream().map(tea -> tea.‸', ['int length()'], ['map']],
    ['teas.stream()\n  .filter(tea -> tea.isEmpty())\n  .‸\n  .count();', ['long count()'], ['length']],
    ['if (teas.‸) {\n}', ['boolean isEmpty()'], []],
    ['for (String tea : teas) {\n  System.out.println(t‸', ['String tea', 'List<String> teas'], ['$run', 'wait']],
    ['teas.stream().map(String::‸)', ['String trim()'], ['CASE_INSENSITIVE_ORDER']],
    ['List.‸', ['List<E> of()', 'Class<List> class'], ['add']],
    ['new Cup().‸', ['int size'], []],
    ['new Pot().‸', ['int cups()'], ['secret']],
    ['int[] all = {};\nall.‸', ['int length'], []],
    ['int early;\n‸\nint late;', ['int early', 'String brew(int cups)', 'class Cup', 'java.util.Map', 'Pot'], ['late']],
    ['class Tray {\n  void a() {\n    this.‸\n  }\n  private void b() {}\n}', ['void b()'], []],
    ['import java.util.re‸', ['java.util.regex'], ['String']],
    ['import static java.lang.Math.‸', ['double PI'], []],
  ])('completes %j', async (marked, offered, absent) => {
    await type(earlier + java(`// here\n${marked.replace('‸', '')}`, 'continues'));
    const items = await editor.ask<CompletionItem[]>('completion', page, `// here\n${marked}`);
    expect(items.map(({ detail }) => detail)).toEqual(expect.arrayContaining(offered));
    expect(items.filter(({ label }) => absent.includes(label) || label.startsWith('$'))).toEqual([]);
  });

  test('completes nothing in a string, a comment or a number', async () => {
    await type(java('String s = "a."; double d = 1.; // b.'));
    for (const marked of ['"a.‸', '1.‸', 'b.‸']) expect(await editor.ask('completion', page, marked)).toEqual([]);
  });

  test('shows the type of a name, and finds its declaration', async () => {
    await type(earlier + java('/* 😀 */ teas.add(brew(new Cup().size + new Pot().cups()));', 'continues'));
    const hover = (marked: string) => editor.ask<Hover>('hover', page, marked);
    const { contents, range } = await hover('te‸as.add');
    expect(contents).toMatchObject({ value: expect.stringMatching(/List<String> teas[^]*java\/util\/List.html/) });
    expect(editor.text(page, range)).toBe('teas');
    expect((await hover('teas.‸add')).contents).toMatchObject({ value: expect.stringContaining('add(String)') });

    const definition = (marked: string) => editor.ask<Location[]>('definition', page, marked);
    for (const [use, declared] of [
      ['‸teas.add', '‸teas ='],
      ['(br‸ew', '‸brew(int'],
      ['new Cup‸', 'class ‸Cup'],
      ['.‸size', 'int ‸size'],
    ])
      expect(await definition(use)).toMatchObject([{ range: { start: editor.position(page, declared) } }]);
    const inPot = { start: { line: 2, character: 13 }, end: { line: 2, character: 17 } };
    expect(await definition('.‸cups()')).toEqual([{ uri: editor.uri('shared/Pot.java'), range: inPot }]);
    expect(await definition('.‸add')).toEqual([]);
  });

  test('runs a snippet only when asked, and writes its output as an edit', async () => {
    const trace = join(root, 'ran');
    const code = `new File(${JSON.stringify(trace)}).createNewFile();\nSystem.out.println("😀\\ntea");`;
    const text = (output: string) => `${java(code)}\`\`\`output\n${output}\n\`\`\`\n\n`.replaceAll('\n', '\r\n');
    const listed = '- ```java\r\n  System.out.println(6 * 7);\r\n  ```\r\n';
    await type(text('old') + listed);
    expect(await editor.problems(page)).toEqual([]);
    expect(existsSync(trace)).toBe(false);

    const [action] = await actionsAt(editor, page, 'old');
    await editor.connection.sendRequest('workspace/executeCommand', action.command);
    expect(editor.text(page)).toBe(text('😀\ntea') + listed);
    expect(existsSync(trace)).toBe(true);

    const lenses = await editor.ask<CodeLens[]>('codeLens', page);
    expect(lenses.map(({ command }) => command?.title)).toEqual(Array(2).fill('Run and write the output'));
    await editor.connection.sendRequest('workspace/executeCommand', lenses[1].command);
    expect(editor.text(page)).toBe(`${text('😀\ntea')}${listed}\r\n  \`\`\`output\r\n  42\r\n  \`\`\`\r\n`);
    expect(readFileSync(join(root, page), 'utf8')).toBe('# Page\n');

    await type(java('System.out.println(1 / 0);'));
    const [failing] = await editor.ask<CodeLens[]>('codeLens', page);
    await editor.connection.sendRequest('workspace/executeCommand', failing.command);
    expect(editor.messages.at(-1)).toMatch(/not written[^]*ArithmeticException/);
    expect(editor.text(page)).toBe(java('System.out.println(1 / 0);'));
  });

  test('reads an included file, and a new one, before they are saved', async () => {
    await type(`::include{file=./_part.md}\n\n${java('int n = cups();')}[new](./new.md)\n`);
    expect(await editor.problems(page)).toHaveLength(2);
    await editor.open('content/_part.md', `${java('int cups() { return 1; }')}[a](./none.png)\n`);
    await editor.open('content/new.md', '# New\n');
    expect(await editor.problems(page)).toEqual([]);
    expect(await underlined(editor, 'content/_part.md')).toEqual([['[a](./none.png)', expect.any(String)]]);
    await editor.close('content/_part.md');
    await editor.close('content/new.md');
    expect(await editor.problems(page)).toHaveLength(2);
    expect(editor.shown('content/_part.md')).toEqual([]);
  });

  test('notices a new page and a changed class on the disk', async () => {
    await type(`[a](./later.md)\n\n${java('new Lid().close();')}`);
    expect(await editor.problems(page)).toHaveLength(2);
    writeFiles(root, { 'shared/Lid.java': 'public class Lid { public void close() {} }' });
    await expect.poll(() => editor.shown(page), patiently).toHaveLength(1);
    writeFiles(root, { 'content/later.md': '# Later\n' });
    await expect.poll(() => editor.shown(page), patiently).toEqual([]);
  });

  test('downloads no library that is half typed', async () => {
    await type(`---\njava:\n  repository: http://127.0.0.1:9/\n  libraries: [org.tea:po:1]\n---\n${java('int n;')}`);
    expect(await underlined(editor, page)).toEqual([['java:', expect.stringContaining('"org.tea:po:1" is not saved')]]);
  });

  test('never shows the problems of one version for another', async () => {
    await type(java('int n = missing0;'));
    const first = editor.document(page).version;
    for (let edit = 1; edit <= 20; edit++) await editor.replace(page, `missing${edit - 1}`, `missing${edit}`);
    await editor.problems(page);
    const published = editor.published.filter(({ uri, version = 0 }) => uri === editor.uri(page) && version >= first);
    for (const { version = 0, diagnostics } of published)
      for (const { message } of diagnostics) expect(message).toContain(`missing${version - first}\n`);
    expect(published.at(-1)).toMatchObject({ version: first + 20, diagnostics: [{ code: 'java' }] });
  });

  test('after any edits, the problems are those of check on the saved text', async () => {
    const sample = [
      '---\ntitle: Tea 😀\nkind: article\n---\n\n## Pots 🍵\n\n𝒜 [home](../index.md#green-tea) and [pots](#pots-).\n\n',
      ':::note\nHot 😀.\n:::\n\n',
      java('static int twice(int n) { return 2 * n; }', 'hidden'),
      java('String tea = "🍵"; int cups = twice(tea.length());'),
      '> ```java continues\n> List<Integer> all = List.of(cups, new Pot().cups());\n> ```\n',
    ].join('');
    const pieces = ['', 'x', '😀', '\n', ' ', ';', '"', '(', '}', '`', ':::', '[a](./no.md)', 'Pattern ', '\n```\n'];
    const edit = fc.record({ at: fc.nat(9999), length: fc.nat(4), text: fc.constantFrom(...pieces), waits: fc.nat(4) });
    const sequences = fc.sample(fc.array(edit, { minLength: 2, maxLength: 6 }), { seed: 26, numRuns: 10 });

    const shown: unknown[] = [];
    for (const [index, edits] of sequences.entries()) {
      const name = `content/edited/${String(index).padStart(2, '0')}.md`;
      const withLineEnds = (text: string) => (index % 2 ? text.replaceAll('\n', '\r\n') : text);
      await editor.open(name, withLineEnds(sample));
      for (const { at, length, text, waits } of edits) {
        // An editor never splits a character or a line end.
        const offsets = Array.from(editor.text(name).matchAll(/\r\n|[^]|$/gu), (match) => match.index);
        const from = Math.floor((at / 10_000) * offsets.length);
        const to = Math.min(from + length, offsets.length - 1);
        const [start, end] = [from, to].map((each) => editor.document(name).positionAt(offsets[each]));
        await editor.edit(name, [{ range: { start, end }, newText: withLineEnds(text) }]);
        if (waits === 0) await editor.problems(name);
      }
      for (const { range, code, severity, message } of await editor.problems(name)) {
        const columns = [range.start.character + 1, range.end.character + 1];
        // javac points into the code that it means, or just behind it.
        const column = expect.toSatisfy((each) => columns[0] <= each && each <= columns[1]);
        const level = severity === 1 ? 'error' : 'warning';
        shown.push({ file: name, line: range.start.line + 1, column, rule: code, severity: level, message });
      }
      writeFiles(root, { [name]: editor.text(name) });
      await editor.close(name);
    }

    const { report } = await check(root, ['content/edited', '--only', 'java,link']);
    expect(report.problems).toEqual(shown);
    expect(new Set(report.problems.map(({ rule }) => rule))).toEqual(new Set(['source', 'link', 'java']));
  });

  test.skipIf(process.platform === 'win32')('survives a dead JVM, and leaves none behind', async () => {
    const first = jvmsBelow(editor.process.pid!);
    expect(first).not.toEqual([]);
    for (const pid of first) process.kill(pid, 'SIGKILL');
    await type(java('int afterDeath = "no";'));
    expect(await underlined(editor, page)).toEqual([['"no"', expect.stringContaining('incompatible types')]]);

    const second = jvmsBelow(editor.process.pid!);
    expect(second).not.toEqual([]);
    editor.process.kill('SIGKILL');
    await once(editor.process, 'exit');
    await expect.poll(() => second.filter(isRunning), patiently).toEqual([]);
  });
});

test('several sites, a file of none, a broken config, a schema, a baseline and no JDK', async () => {
  const noisy = `import { writeSync } from 'node:fs';\nconsole.log('hello');\nwriteSync(1, 'raw');\n${config({})}`;
  const deadLink = '[a](./none.md)\n';
  const root = folder({
    'README.md': deadLink,
    'a/astro.config.mjs': config({}),
    'a/README.md': deadLink,
    'a/content/index.md': `# A\n\n${deadLink}`,
    'b/astro.config.mjs': config({ content: 'pages' }),
    'b/pages/index.md': '---\nlevel: easy\n---\n\n# B\n',
    'b/src/content.config.ts': `import { z } from 'astro/zod';
import { collections as lectern } from 'astro-lectern/collections';
export const collections = { articles: { loader: lectern.articles.loader, schema: z.object({ level: z.enum(['easy']) }) } };`,
  });
  const baseline = ['--baseline', join(root, 'known.json')];
  await check(join(root, 'a'), ['--only', 'link', ...baseline, '--update-baseline']);
  writeFiles(root, { 'a/astro.config.mjs': noisy });
  const editor = await startEditor(root, { ...environment, JAVA_HOME: join(root, 'no-jdk') }, baseline);
  onTestFinished(async () => void (await editor.quit()));

  for (const name of ['README.md', 'a/README.md']) {
    await editor.open(name);
    await editor.problems(name);
    expect(await editor.ask('codeLens', name)).toEqual([]);
  }
  expect([editor.published, editor.messages]).toEqual([[], []]);
  await expect.poll(() => editor.stderr, patiently).toBe('hello\nraw');

  const a = 'a/content/index.md';
  await editor.open(a);
  await editor.replace(a, '# A\n', `# A\n\n[b](./other.md)\n\n${java('int n = "a";')}`);
  expect(await underlined(editor, a)).toEqual([['[b](./other.md)', expect.stringContaining('leads nowhere')]]);
  expect(await editor.ask('hover', a, 'int ‸n')).toBeNull();

  await editor.open('b/pages/index.md');
  await editor.replace('b/pages/index.md', 'level: easy', 'order: 1\nlevel: hard');
  expect(await underlined(editor, 'b/pages/index.md')).toEqual([['level: hard', expect.stringContaining('schema')]]);

  writeFiles(root, { 'a/astro.config.mjs': config({ titel: 'A' }) });
  const inConfig = () => editor.shown('a/astro.config.mjs');
  await expect.poll(inConfig, patiently).toMatchObject([{ range: { start: { line: 4 } } }]);
  await editor.replace(a, '[b](./other.md)', '');
  expect(await editor.problems(a)).toEqual([]);
  expect(editor.messages).toEqual([
    expect.stringContaining('needs a JDK'),
    expect.stringMatching(/astro.config.mjs:5:.*titel/),
  ]);

  writeFiles(root, { 'a/astro.config.mjs': config({ title: 'A' }) });
  await expect.poll(inConfig, patiently).toEqual([]);
  rmSync(join(root, 'b/astro.config.mjs'));
  await expect.poll(() => editor.shown('b/pages/index.md'), patiently).toEqual([]);
  expect(await editor.quit()).toBe(0);
});
