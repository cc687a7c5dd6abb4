import { beforeAll, expect, test } from 'vitest';
import { readPptx } from './export-helpers.ts';
import { folder } from './helpers.ts';
import { exportedInProcess } from './in-process-helpers.ts';

/** Each table, with its rows in PowerPoint. `<` and `^` are cells that a neighbour spans. */
const tables = [
  [
    'a rowspan past its section',
    '<thead><tr><th rowspan="3">A<th>B</thead><tbody><tr><td>1<td>2<tr></tbody>',
    'A B / 1 2',
  ],
  [
    'a rowspan of 0',
    '<tbody><tr><td rowspan="0">a<td>b<tr><td>c</tbody><tfoot><tr><td>d<td>e</tfoot>',
    'a b / ^ c / d e',
  ],
  ['cells that overlap', '<tr><td>a<td rowspan="2">b<tr><td colspan="2">c', 'a b / c ^'],
  ['a colspan past the last column', '<tr><td colspan="99">a<tr><td>b<td>c', 'a < / b c'],
  ['hidden cells', '<tr><td hidden>x<td>a<td>b<tr hidden><td>y<tr><td>c<td>d', 'a b / c d'],
];

/** Each list, with the numbers that PowerPoint shows. */
const lists = [
  ['from 0', '0. zero\n1. one\n2. two', [0, 1, 2]],
  ['with a value', '<ol><li>a<li value="7">b<li>c</ol>', [1, 7, 8]],
  ['reversed', '<ol reversed><li>a<li>b<li>c</ol>', [3, 2, 1]],
  ['that starts again', '<ol><li>a<li>b<li value="1">c<li>d</ol>', [1, 2, 1, 2]],
] as const;

let slides;
beforeAll(async () => {
  const parts = [
    ...tables.map(([name, html]) => `## ${name}\n\n<table>${html}</table>`),
    ...lists.map(([name, text]) => `## ${name}\n\n${text}`),
    '## Cards\n\n:::cards\n\n4. **Green** Fresh\n5. **Black** Strong\n\n:::',
    '## Callouts\n\n```js\nbrew(); // <1>\n```\n\n1. Makes tea',
  ];
  const cwd = folder({ 'decks/talk.md': parts.join('\n\n---\n\n') });
  ({ slides } = await readPptx((await exportedInProcess(cwd, 'decks/talk.md', 'pptx')).out));
});

const slideOf = (name) => slides.find(({ title }) => title === name);

test.each(tables)('a table with %s has the grid that the browser shows', (name, _, expected) => {
  const { xml, width } = slideOf(name).shapes.find((shape) => shape.xml.includes('<a:tbl>'));
  const textOf = (cell) =>
    cell.includes('hMerge') ? '<' : cell.includes('vMerge') ? '^' : cell.replace(/<[^>]*>/g, '');
  const rows = xml.match(/<a:tr .*?<\/a:tr>/g).map((row) => row.match(/<a:tc[ >].*?<\/a:tc>/g).map(textOf));
  expect(rows.map((cells) => cells.join(' ')).join(' / ')).toBe(expected);
  const widths = [...xml.matchAll(/gridCol w="(\d+)"/g)].map(([, emu]) => emu / 9525);
  expect(Math.abs(widths[0] + widths[1] - width)).toBeLessThan(3);
});

test.each(lists)('a list %s keeps its numbers', (name, _, expected) => {
  const items = slideOf(name)
    .shapes.find(({ xml }) => xml.includes('buAutoNum'))
    .xml.match(/<a:p>.*?<\/a:p>/gs);
  let [start, number] = [undefined, 0];
  const shown = items.map((item) => {
    const own = item.includes('buAutoNum') ? Number(/startAt="(\d+)"/.exec(item)?.[1] ?? 1) : undefined;
    number = own === start ? number + 1 : own;
    start = own;
    return own ? number : Number(/<a:t>(\d+)\.\t/.exec(item)?.[1]);
  });
  expect(shown).toEqual(expected);
});

test('cards count on from the start of their list', () => {
  expect(slideOf('Cards').text.join(' ')).toMatch(/4\s*Green\s*Fresh\s*5\s*Black/);
});

test("a callout's number has no bullet beside it", () => {
  const { text, xml } = slideOf('Callouts');
  expect(text).toContain('Makes tea');
  expect(xml).not.toContain('buChar');
});
