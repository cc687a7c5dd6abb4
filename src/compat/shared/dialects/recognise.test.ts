import { expect, test } from 'vitest';
import { compile, told } from '../../../../test/inputs-helpers.ts';
import { documents } from '../../documents.ts';
import { dialects } from './index.ts';

const two = '# One\n\n---\n\n# Two\n';

test.each([
  ['marp', `---\nmarp: true\n---\n# One`],
  ['marp', `<!-- _class: lead -->\n${two}`],
  ['marp', `${two}\n![bg right](a.png)`],
  ['marp', `---\ntheme: gaia\n---\n${two}`],
  ['slidev', `# One\n\n---\nlayout: center\n---\n\n# Two`],
  ['slidev', `${two}\n<div v-click>Later</div>`],
  ['slidev', `---\ntheme: seriph\n---\n# One`],
  ['slidev', `---\nhighlighter: shiki\n---\n${two}`],
  ['reveal', `---\nseparator: <!--s-->\n---\nOne\n<!--s-->\nTwo`],
  ['reveal', `${two}\n- a <!-- .element: class="fragment" -->`],
  ['reveal', `${two}\n\`\`\`java [1|2]\na\nb\n\`\`\``],
  ['reveal', `---\ntheme: night\n---\n${two}`],
  ['reveal', { 'a.md': '# One\n---\n# Two', 'reveal-md.json': '{}' }],
  ['reveal', { 'a.md': two, 'package.json': '{ "scripts": { "start": "npx reveal-md ./a.md -w" } }' }],
  ['slidev', { 'slides.md': two, 'package.json': '{ "scripts": { "dev": "slidev" } }' }],
  ['slidev', { 'a.md': '---\nsrc: ./b.md\n---\n', 'b.md': two }],
  ['reveal', `---\ndialect: reveal-md\n---\n${two}`],
])('%s: %j', async (dialect, text) =>
  expect(await compile(text)).toMatchObject({ kind: 'deck', frontMatter: { dialect } }),
);

test.each([
  `${two}\nNote: rules and notes are ordinary prose.\n\n----\n\n* so are stars\n\n<!-- and comments -->`,
  '---\ntheme: night\n---\nIntro.\n\n---\n\nNote: back up first.',
  { 'a.md': two, 'package.json': '{ "scripts": { "dev": "slidev", "pdf": "marp b.md && cat a.md" } }' },
  `---\nlayout: post\npaginate: true\n---\n${two}`,
  `---\nmarp: false\n---\n<!-- _class: lead -->\n${two}`,
  `---\nkind: article\n---\n<!-- _class: lead -->\n${two}`,
  `${two}\nWrite \`<!-- _class: lead -->\`, \`<div v-click>\` or \`<!-- .slide: id="a" -->\`.`,
  `${two}\n~~~md\n---\nlayout: center\n---\n<v-click>\n<!-- _class: lead -->\n~~~`,
  `${two}\n    <!-- .element: class="fragment" -->`,
  `${two}\n![bg](a.png) <div v-click-outside>a</div>`,
  `${two}\n---\nSource: a book\n---\n`,
])('an article stays as it is: %j', async (text) => {
  const { kind, frontMatter } = await compile(text);
  expect([kind, frontMatter.dialect]).toEqual(['article', undefined]);
});

test('the front matter outranks the command line, which outranks the signs', async () => {
  expect((await compile('---\nmarp: true\n---\n', { dialect: 'reveal' })).frontMatter.dialect).toBe('reveal');
  expect((await compile('---\nmarp: true\n---\n', { dialect: 'lectern' })).kind).toBe('article');
  expect((await compile('---\ndialect: marp\n---\n', { dialect: 'reveal' })).frontMatter.dialect).toBe('marp');
});

test('faint signs of a deck give a hint', async () => {
  const document = await compile('# A\n---\n## B\n----\n## C');
  expect([document.kind, told(document)]).toEqual(['article', [expect.stringMatching(/warning .*--dialect reveal/)]]);
});

test('--dialect offers every dialect', () => {
  expect(documents.dialects).toEqual(dialects.map(({ name }) => name));
});
