import { expect, test } from 'vitest';
import { compile, told, words } from '../../test/inputs-helpers.ts';

const head = (yaml) => compile(`---\n${yaml}\n---\n[Body](b.md)`);

test.each([
  ['title: 2014', { title: '2014' }],
  ['title: 1.10', { title: '1.10' }],
  ['title: Java 8: lambdas', { title: 'Java 8: lambdas' }],
  ['title: @FunctionalInterface', { title: '@FunctionalInterface' }],
  ['title: `var` in Java', { title: '`var` in Java' }],
  ['title: [Draft] Streams', { title: '[Draft] Streams' }],
  ['title: "Lazy" streams', { title: '"Lazy" streams' }],
  ['title: Puzzle #12', { title: 'Puzzle #12' }],
  ['title: Streams # working title', { title: 'Streams' }],
  ['title:Streams', { title: 'Streams' }],
  ['title: >\n  Two\n  lines', { title: 'Two lines' }],
  ['Title: A\nDRAFT: Yes', { title: 'A', draft: true }],
  ...['false', 'False', 'NO', 'off', '0', '"n"'].map((no) => [`published: ${no}`, { draft: true }]),
  ['draft: false\nPublish: false', { draft: true }],
  ['published: 2026-01-02', { draft: false }],
  ['title:\ntags:', { tags: [] }],
  ['tags: a, b', { tags: ['a', 'b'] }],
  ['tags: #a #b', { tags: ['a', 'b'] }],
  ['tags:\n\t- 8\n\t- C#', { tags: ['8', 'C#'] }],
  ['author: Ann', { authors: ['Ann'] }],
  ['authors:\n  - name: Ann\n    url: x\n  - Bo', { authors: ['Ann', 'Bo'] }],
  ['sidebar_position: 2.5', { order: 2.5 }],
  ['order: 1\nsidebar:\n  order: 3', { order: 1 }],
  ['sidebar:\n  order: 3', { order: 3 }],
  ['kind: Deck\nlang: pt_BR', { kind: 'deck', lang: 'pt-BR' }],
  ['java: { release: 1.8, imports: java.util.regex.* }', { java: { release: 8, imports: ['java.util.regex.*'] } }],
  ['slug: x\ndata: y\npresenter: true\nsidebar: false', { present: true }],
  ['{ "title": "A" }', { title: 'A' }],
  ['', { tags: [] }],
])('%j is read as meant', async (yaml, expected) => {
  const document = await head(yaml);
  expect(document).toMatchObject({ frontMatter: expected, problems: [] });
  expect(words(document.html.page)).toBe('Body');
  expect(document.references[0].location.line).toBe(yaml.split('\n').length + 3);
});

test.each([
  '2026-12-21',
  '2026/12/21',
  '20261221',
  '21 Dec 2026',
  'December 21st, 2026',
  'Mon, 21 Dec 2026 23:30:00 -0800',
  '2026-12-21T23:30:00-08:00',
  '2026-12-21 00:30',
  '21.12.2026',
  '21/12/2026',
  '12/21/2026',
  '21. Dezember 2026',
  '21 décembre 2026',
  '2026年12月21日',
])('the date %s', async (date) => expect((await head(`date: ${date}`)).frontMatter.date).toBe('2026-12-21'));

const bomb = [...'bcdefghi'].map((name, index) => `${name}: &${name} [${Array(9).fill(`*${'abcdefgh'[index]}`)}]`);

test.each([
  ['title: A\ndate: 03/04/2026', /^3 error .*ambiguous: it may be 3 April or 4 March/],
  ['date: 2026-02-30', /^2 error .*a date that does not exist/],
  ['date: soon', /^2 error .*not a date/],
  ['title: A\nkind: dekc', /^3 error .*Did you mean "deck"/],
  ['draft: maybe', /^2 error .*neither true nor false/],
  ['java:\n  imports: []\n  relase: 8', /^4 error .*Did you mean "release"/],
  ['drafts: true', /^2 error .*Did you mean "draft"/],
  ['publised: no', /^2 error .*Did you mean "published"/],
  ['marp: true\ndraft: maybe', /^3 error .*neither true nor false/],
  ['dialect: mrap', /^2 error .*Did you mean "marp"/],
  ['autor: Ann', /^2 warning .*Did you mean "author"/],
  ['langauge: de', /^2 warning .*Did you mean "language"/],
  ['sidebar_postion: 2', /^2 warning .*Did you mean "sidebar_position"/],
  ['titel: A', /^2 warning .*Did you mean "title"/],
  ['title: A\ntitle: B', /^3 warning .*twice/],
  ['title: "Open\norder: 1\nlang: en', /^2 error .*not valid YAML/],
  ['order: 1\ntags: [a, b\nlang: en', /^3 error .*not valid YAML/],
  [['a: &a [x, x]', ...bomb].join('\n'), /^3 error .*aliases.*limit of 100/],
])('%j is reported at its line', async (yaml, message) =>
  expect(told(await head(yaml))).toEqual([expect.stringMatching(message)]),
);

test.each([
  ['tags: [a, b\nlang: en', 'This value starts with [, so end it with ].'],
  ['title: "Open\norder: 1', 'This value starts with ", so end it with ".'],
])('the fix of %j names the missing character', async (yaml, fix) => {
  expect((await head(yaml)).problems.map((problem) => problem.fix)).toEqual([fix]);
});

test('TOML front matter', async () => {
  const { frontMatter } = await compile('+++\ntitle = "A"\ndate = 2026-12-21T23:00:00-08:00\nweight = 2\n+++\n');
  expect(frontMatter).toMatchObject({ title: 'A', date: '2026-12-21', order: 2 });
  expect(told(await compile('+++\ntitle = "A"\ndraft = \n+++\n'))[0]).toMatch(/^3 error .*TOML/);
});

test.each([
  '---\n\n# One\n\n---\n\n# Two',
  '---\n# One\n---\n',
  '---\n\n# Talk\n\nSpeaker: Ann\n\n---\n',
  '---\nFoo\n---\n',
])('%j has no front matter', async (text) => {
  const { html, heading, problems } = await compile(text);
  expect([words(heading.html + html.page), problems]).toEqual([expect.stringContaining(/\w+/.exec(text)[0]), []]);
});

test('front matter that is never closed is an error', async () => {
  expect(told(await compile('---\ntitle: A\n\n# Heading'))).toEqual([expect.stringMatching(/^1 error .*never closed/)]);
});
