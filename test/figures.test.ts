// :::chart, ::agenda, ::qr, ::video and layout=fact. e2e/figures.spec.ts looks at them in a browser.
import jsQR from 'jsqr';
import sharp from 'sharp';
import { describe, expect, test } from 'vitest';
import { readAmount } from '../src/constructs/chart/numbers.ts';
import { labelHeight, placeLabels } from '../src/constructs/chart/place-labels.ts';
import { folder } from './helpers.ts';
import { all, compile, load, slidesOf, texts, told } from './inputs-helpers.ts';
import { siteOf } from './site-helpers.ts';

const chartOf = (rows: string, attributes = '') => `:::chart${attributes}\n\n| Name | A |\n| - | - |\n${rows}\n\n:::\n`;
const deckOf = (...slides: string[]) => `---\nkind: deck\n---\n\n${slides.join('\n\n---\n\n')}\n`;

describe(':::chart', () => {
  test.each([
    ['1,200', '.', 1200],
    ['1,200', ',', 1.2],
    ['1.200', ',', 1200],
    ['0,125', '.', 0.125],
    ['1.234,5 €', '.', 1234.5],
    ['1 234,5', ',', 1234.5],
    ['12,34,567', '.', 1234567],
    ['−3.5 %', '.', -3.5],
    ['-$40', '.', -40],
    ['$-40', '.', -40],
    ['~.5×', '.', 0.5],
    ...['fast', '1.2.3', '3-5', '1e6', '10:30', '1 2', '--1', 'v2'].map((typed) => [typed, '.', undefined]),
  ])('%s with the decimal sign "%s" is %s', (typed, sign, value) => {
    expect(readAmount(typed, sign)?.value).toBe(value);
  });

  test('bars start at zero, on both sides of it, and the table stays', async () => {
    const document = await compile(`# T\n\n${chartOf('| up | 3,000 |\n| none | |\n| down | -1,000 |')}`);
    expect(told(document)).toEqual([]);
    for (const html of [document.html.page, document.html.slides]) {
      const styles = all(html, '.chart-track').map(({ properties }) => properties.style);
      expect(styles).toEqual(['--start:0.25;--length:0.75', undefined, '--start:0;--length:0.25']);
      expect(texts(html, '.chart-value')).toEqual(['3,000', '-1,000']);
      expect(texts(html, 'td')).toEqual(['up', '3,000', 'none', '', 'down', '-1,000']);
    }
    expect(document.sections.map(({ text }) => text).join()).toBe('Name A up 3,000 none down -1,000');
  });

  test('no label of a line covers another label or a point', () => {
    const heights = [0, 0.1, 1, 1.9, 2.4, 4, 6.5, 9];
    for (let choice = 1; choice < 2 ** heights.length; choice++) {
      const chosen = heights.filter((_, bit) => choice & (1 << bit)).reverse();
      const labels = placeLabels(chosen.map((y) => ({ y, prefersBelow: choice % 3 === 0 }))).map(({ y }) => y);
      const gaps = labels.slice(1).map((y, index) => labels[index] - y);
      expect(labels).toHaveLength(chosen.length);
      expect(Math.min(...gaps)).toBeGreaterThan(labelHeight - 0.001);
      expect(Math.min(...labels.flatMap((label) => chosen.map((y) => Math.abs(y - label))))).toBeGreaterThan(0.99);
    }
  });
});

test.each([
  [chartOf('| a | 1 |\n| b | fast |'), '8 error "fast" is not a number.'],
  [chartOf('| a | 900 ms |\n| b | 1.2 s |'), '8 error "1.2 s" has a different unit from "900 ms".'],
  [chartOf('| a | 1 |', '{type=pie}'), '3 error There is no chart of the type "pie".'],
  [chartOf('| a | 1 |', '{typ=bar}'), '3 error :::chart has no attribute "typ". Did you mean "type"?'],
  [':::chart\n\nWords\n\n:::', '3 error :::chart does not contain a table of numbers.'],
  ['::agenda', '3 warning ::agenda finds no sections to list.'],
  ['::qr{url=example.org/talk}', '3 check "example.org/talk" is not a complete address.'],
  [`::qr{url=https://example.org/${'a'.repeat(500)}}`, '3 check This address is too long'],
  ['::video', '3 check ::video does not say which video to show.'],
  ['::video{vimeo=1 youtube=aqz-KE-bpKQ}', '3 check ::video has both'],
  ['::video{youtube=https://youtu.be/aqz-KE-bpKQ}', '3 check "https://youtu.be/aqz-KE-bpKQ" is not the id'],
  ['::video{src=https://vimeo.com/1}', '3 check "https://vimeo.com/1" is a web page'],
  ['::video{vimeo=1 poster=https://example.org/a.png}', '3 check This poster would be loaded'],
])('mistake %# is reported at its line', async (source, problem) => {
  expect(told(await compile(`# T\n\n${source}\n`))).toEqual([expect.stringContaining(problem)]);
});

test('a document that uses these names for something else still builds, and keeps its text', async () => {
  const own = '# T\n\n::video{id=abc}\n';
  const native = await compile(own);
  expect(native.problems.map(({ severity }) => severity)).toEqual(['check', 'check']);
  expect(texts(native.html.page, 'p')).toEqual(['::video{id=abc}']);

  const site = await siteOf({
    'docusaurus.config.js': "module.exports = { title: 'T', presets: [['classic', { docs: {} }]] };",
    'docs/a.md': `${own}\n:::chart\nWords\n:::\n`,
  });
  const { problems, html } = site.routes.get('/docs/a/').document;
  expect(problems.map(({ severity }) => severity)).toEqual(['warning', 'warning', 'warning']);
  expect(texts(html.page, 'p')).toEqual(['::video{id=abc}', 'Words']);
});

describe('::agenda', () => {
  const agendasIn = (html) =>
    all(html, '.lectern-agenda').map((list) =>
      all(list, 'li')
        .map((item) => texts(item, 'a') + (item.properties.ariaCurrent ? '*' : ''))
        .join(' '),
    );

  test("lists a deck's sections but for hidden ones, and marks the current one", async () => {
    const opener = '::slide{layout=section}\n\n## Two\n\n::agenda';
    const slides = [
      '# T',
      '## Plan\n\n::agenda',
      '## One',
      '## In\n\n::agenda',
      '::slide{hidden}\n\n## Secret',
      opener,
    ];
    const { html } = await compile(deckOf(...slides));
    for (const view of [html.page, html.slides]) expect(agendasIn(view)).toEqual(['One Two', 'One* Two', 'One Two*']);
  });

  test("lists an article's highest headings, but not its own", async () => {
    const { html } = await compile('# T\n\n## Plan\n\n::agenda\n\n## One\n\n### Deep\n\n::agenda\n\n## Two\n\nText\n');
    for (const view of [html.page, html.slides]) expect(agendasIn(view)).toEqual(['One Two', 'One* Two']);
  });
});

describe('::qr', () => {
  const files = {
    'talk.md': '# T\n\n::qr\n\n::qr{url=./b.md#b optional}\n\n::qr{url=https://a.example/_x_?y=1&z=2}\n',
    'b.md': '# B',
  };

  async function decodedIn(html: string) {
    const pictures = html.match(/<svg.*?<\/svg>/g) ?? [];
    const decode = async (svg: string) => {
      const pixels = await sharp(Buffer.from(svg)).resize(200).ensureAlpha().raw().toBuffer();
      return jsQR(new Uint8ClampedArray(pixels), 200, 200)?.data;
    };
    return Promise.all(pictures.map(decode));
  }

  test('a decoder reads the address that stands below it, under a base path too', async () => {
    const site = await load(folder(files), { site: 'https://example.org/club/' });
    const { html } = site.routes.get('/talk/').document;
    const addresses = [
      'https://example.org/club/talk/',
      'https://example.org/club/b/#b',
      'https://a.example/_x_?y=1&z=2',
    ];
    expect(told(site)).toEqual([]);
    expect(await decodedIn(html.slides)).toEqual(addresses);
    expect(texts(html.page, '.qr-address')).toEqual(addresses);
  });

  test('a site without an address gets a warning, unless the code is optional', async () => {
    const site = await load(folder(files));
    expect(told(site)).toEqual([expect.stringContaining('3 warning The QR code is left out')]);
    expect(await decodedIn(site.routes.get('/talk/').document.html.page)).toEqual(['https://a.example/_x_?y=1&z=2']);
  });
});

test('a shorter fact has larger type', async () => {
  const facts = ['14×', 'Half of all objects', 'Most objects die young. '.repeat(3)];
  const document = await compile(deckOf(...facts.map((fact) => `::slide{layout=fact}\n\n${fact}`)));
  const styles = slidesOf(document).map(({ properties }) => properties.style);
  expect(styles).toEqual(['--fact-size:260px', '--fact-size:88px', '--fact-size:64px']);
});

test('a document carries only the styles and scripts of what it uses', async () => {
  const plain = await compile('# T\n\nA lectern-chart, in words.\n');
  expect(plain.html.page + plain.html.slides).not.toMatch(/<style|<script/);
  const { html } = await compile('# T\n\n:::slides\n\n::video{vimeo=1}\n\n:::\n');
  expect(html.page).not.toMatch(/<style|<script/);
  expect(html.slides).toContain('.lectern-video');
  expect(html.slides).not.toContain('.lectern-chart');
});

test('a chart carries only the styles of its type', async () => {
  const sheetsFor = async (type: string) => {
    const { html } = await compile(chartOf('| a | 1 |', `{type=${type}}`));
    return ['.lectern-chart{', '.chart-bars{', '.chart-lines{'].filter((rule) => html.page.includes(rule));
  };
  expect(await sheetsFor('bar')).toEqual(['.lectern-chart{', '.chart-bars{']);
  expect(await sheetsFor('line')).toEqual(['.lectern-chart{', '.chart-lines{']);
});

test("a site's plugin keeps a name that Lectern has too", async () => {
  const plugin = `export default { name: 'own', constructs: [{ names: ['chart', 'qr', 'video', 'agenda'],
    page: ({ name }) => ({ type: 'text', value: 'own ' + name }) }] };`;
  const site = await siteOf({ 'own.js': plugin, 'a.md': '# T\n\n::qr\n\n:::chart\n\nText\n\n:::\n' }, '.', {
    plugins: ['./own.js'],
  });
  expect(told(site)).toEqual([]);
  expect(site.routes.get('/a/').document.html.page).toMatch(/own qr.*own chart/s);
});
