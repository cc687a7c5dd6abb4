import { afterEach, describe, expect, test, vi } from 'vitest';
import { folder } from './helpers.ts';
import { compile, load, told } from './inputs-helpers.ts';
import { deck, dot, placed, site, started } from './runaway-helpers.ts';

afterEach(() => vi.unstubAllEnvs());

const shortLimit = { LECTERN_WORK_TIMEOUT: '0.5' };

describe('a diagram', () => {
  test('that was stopped is tried again by the next build', async () => {
    const root = folder({ 'a.md': `# A\n\n${dot(200)}` });
    vi.stubEnv('LECTERN_WORK_TIMEOUT', '0.001');
    expect(told(await load(root))).toEqual([expect.stringMatching(/^3 warning .*LECTERN_WORK_TIMEOUT/)]);
    vi.stubEnv('LECTERN_WORK_TIMEOUT', '300');
    expect(told(await load(root))).toEqual([]);
  });
});

describe('a Sass theme', () => {
  test('whose @while never ends gets a warning at that loop, and a loop that ends is left alone', async () => {
    const ending = '$n: 1;\n@while $n < 3 or "#{$n}" == "3" { .n-#{$n} { order: $n } $n: $n + 1; }';
    const fine = await compile({ 'a.qmd': deck, 'q.scss': `${ending}\n.a::after { content: "@while a {" }` });
    expect(told(fine)).toEqual([]);
    expect(fine.html.slides.match(/\.n-\d/g)).toEqual(['.n-1', '.n-2', '.n-3']);
    expect(fine.html.slides).toContain('"@while a {"');

    const endless = await compile({
      'a.qmd': deck,
      'q.scss': `${ending}\n@import "part";`,
      '_part.scss': '\n@while true {}',
    });
    expect(placed(endless)).toEqual([expect.stringMatching(/^_part.scss:2 .*not ended after 20,000 turns/)]);
  });
});

describe("another tool's config", () => {
  const group = "const g = { text: 'G', items: [{ text: 'H', link: '/' }] };";
  const doubled = `let list = [g]; for (const _ of '${'x'.repeat(60)}'.split(''))`;
  const long = `let long = [0]; for (const _ of '${'x'.repeat(17)}'.split('')) long = long.concat(long);`;
  test.each([
    ['a list that holds itself', 'g.items.push(g);', 2],
    ['an object that holds itself', 'g.items = [g];', 2],
    ['a circle by Object.assign', 'Object.assign(g, { items: [g] });', 2],
    [
      'a sidebar that doubles at each level',
      `${doubled} list = [{ items: list }, { items: list }]; g.items = list;`,
      1,
    ],
    ['a sidebar of great depth', `${long} for (const _ of long.slice(0, 20000)) g.items = [{ items: g.items }];`, 1],
    ['long loops in one another', `${long} for (const a of long) for (const b of long) {}`, 3],
    [
      'a list that is flattened to billions',
      `${long} g.items = long.map(() => 0).slice(0, 300).map(() => long).flat();`,
      3,
    ],
  ])('with %s gets a warning', async (_, code, line) => {
    const root = folder({
      'package.json': '{}',
      'docs/index.md': '# H',
      'docs/.vitepress/config.mjs': `${group}\n${code}\nexport default { themeConfig: { sidebar: [g] } };`,
    });
    expect(placed(await load(root))).toEqual([expect.stringMatching(`^config.mjs:${line} .*could not understand`)]);
  });

  test('in YAML with a list that holds itself gets a warning', async () => {
    const root = folder({ 'mkdocs.yml': 'site_name: A\nnav: &nav\n  - Again: *nav', 'docs/index.md': '# H' });
    expect(placed(await load(root))).toEqual([expect.stringMatching(/^mkdocs.yml:1 .*could not understand/)]);
  });
});

describe("a site's own config", () => {
  test.each([
    ['loops', site('while (true) {}'), /mjs:2:\d+ .*took more than 0.5 seconds/],
    ['loops in a timer', site('await new Promise(() => setTimeout(() => { for (;;); }));'), /mjs:2:\d+ .*took more/],
    ['never resolves', site('await new Promise(() => {});'), /mjs:2:1 .*never resolves/],
    ['waits for ever', site('await new Promise(() => setInterval(() => {}, 99));'), /mjs:2:1 .*still waiting/],
    [
      'contains itself',
      site("const g = { label: 'G', items: [] }; g.items.push(g);", '{ sidebar: [g] }'),
      /mjs:3:\d+ .*"sidebar.0.items.0" contains itself/,
    ],
  ])('that %s is an error at its line', async (_, files, message) => {
    const run = started(['build'], folder(files), shortLimit);
    expect(await run.ended, run.output).toBe(1);
    expect(run.output).toMatch(message);
  });
});
