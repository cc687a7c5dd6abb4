import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterEach, describe, expect, test, vi } from 'vitest';
import { folder, writeFiles } from './helpers.ts';
import { compile, load, told } from './inputs-helpers.ts';
import { started, until, untilExists } from './runaway-helpers.ts';

afterEach(() => vi.unstubAllEnvs());

const shortLimit = { LECTERN_WORK_TIMEOUT: '0.5' };

/** The edges of a tangled graph, which are the same on each run. */
function tangle(edges: number, arrow: string) {
  let seed = 1;
  const node = () => `n${(seed = (seed * 48271) % 2147483647) % Math.round(edges / 3)}`;
  return Array.from({ length: edges }, () => `${node()} ${arrow} ${node()}`).join('\n');
}

const dot = (edges: number) => `\`\`\`dot\ndigraph {\n${tangle(edges, '->')}\n}\n\`\`\``;
const deck = '---\ntitle: Q\nformat:\n  revealjs:\n    theme: [default, q.scss]\n---\n\n## One\n\nText';
const placed = ({ problems }) =>
  problems.map(({ file, line, message }) => `${file.split(/[\\/]/).at(-1)}:${line} ${message}`);

describe('a diagram', () => {
  test('that takes too long is shown as code, and the next one is drawn', async () => {
    const mermaid = `\`\`\`mermaid\ngraph TD\n${tangle(480, '-->')}\n\`\`\``;
    const cwd = folder({ 'content/a.md': `# A\n\n${dot(600)}\n\n${mermaid}\n\n${dot(6)}` });
    const run = started(['build'], cwd, { LECTERN_WORK_TIMEOUT: '1' });
    expect(await run.ended, run.output).toBe(0);
    const warnings = run.output.matchAll(/a\.md:(\d+):1 warning .* took more than 1 second of processor time/g);
    expect(Array.from(warnings, ([, line]) => line)).toEqual(['3', '608']);
    expect(readFileSync(join(cwd, 'dist/a/index.html'), 'utf8').match(/<figure class="diagram"/g)).toHaveLength(1);
  });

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

  test('that calls itself or takes too long gets a warning in its file', async () => {
    const recursive = await compile({ 'a.qmd': deck, 'q.scss': '@mixin a { @include a; }\n.x { @include a; }' });
    expect(placed(recursive)).toEqual([expect.stringMatching(/^q.scss:1 The theme does not compile/)]);
    vi.stubEnv('LECTERN_WORK_TIMEOUT', '1.5');
    const slow = await compile({ 'a.qmd': deck, 'q.scss': '\n@for $i from 1 through 1e12 {}' });
    expect(placed(slow)).toEqual([expect.stringMatching(/^q.scss:2 Compiling the theme took more than/)]);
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
    expect(placed(await load(root))).toEqual([expect.stringMatching(`^config.mjs:${line} .*could not follow`)]);
  });

  test('in YAML with a list that holds itself gets a warning', async () => {
    const root = folder({ 'mkdocs.yml': 'site_name: A\nnav: &nav\n  - Again: *nav', 'docs/index.md': '# H' });
    expect(placed(await load(root))).toEqual([expect.stringMatching(/^mkdocs.yml:1 .*could not follow/)]);
  });
});

const site = (code: string, options = '') => ({
  'content/index.md': '# Home',
  'astro.config.mjs': `import lectern from 'astro-lectern';\n${code}\nexport default { integrations: [lectern(${options})] };`,
});

describe("a site's own config", () => {
  test.each([
    ['loops', site('while (true) {}'), /mjs:2:\d+ .*took more than 0.5 seconds/],
    ['loops in a timer', site('await new Promise(() => setTimeout(() => { for (;;); }));'), /mjs:2:\d+ .*took more/],
    ['never resolves', site('await new Promise(() => {});'), /mjs:2:1 .*never resolves/],
    ['waits for ever', site('await new Promise(() => setInterval(() => {}, 99));'), /mjs:2:1 .*still waiting/],
    [
      'holds itself',
      site("const g = { label: 'G', items: [] }; g.items.push(g);", '{ sidebar: [g] }'),
      /mjs:3:\d+ .*"sidebar.0.items.0" holds itself/,
    ],
  ])('that %s is an error at its line', async (_, files, message) => {
    const run = started(['build'], folder(files), shortLimit);
    expect(await run.ended, run.output).toBe(1);
    expect(run.output).toMatch(message);
  });

  test('that starts to loop under dev leaves the last one in use until it is fixed', async () => {
    const cwd = folder(site('', "{ title: 'First' }"));
    const run = started(['dev', '--port', '0'], cwd, { LECTERN_WORK_TIMEOUT: '1' });
    await until(() => run.output.includes('Press Ctrl-C'));
    const home = async () => (await fetch(/http:\S+/.exec(run.output)![0])).text();
    writeFiles(cwd, site('for (;;);'));
    await until(() => run.output.includes('stays in use') || run.child.exitCode !== null);
    expect(run.output).toMatch(/mjs:2:\d+ .*took more than 1 second/);
    expect(await home()).toContain('First');
    writeFiles(cwd, site('', "{ title: 'Second' }"));
    await until(() => run.output.includes('The config has changed'));
    expect(await home()).toContain('Second');
  });
});

describe.skipIf(process.platform === 'win32')('Ctrl-C', () => {
  const mark = "process.getBuiltinModule('fs').writeFileSync(process.env.MARK, '')";
  // The config tells that the command is under way, and by then has had the time to get stuck.
  const soon = site(`setTimeout(() => ${mark}, 1500);`);
  const loop = `(() => { ${mark}; for (;;); })()`;
  test.each([
    ['Graphviz', { ...soon, 'content/a.md': dot(2000) }],
    ['Sass', { ...soon, 'content/a.qmd': deck, 'content/q.scss': '@for $i from 1 through 1e12 {}' }],
    ['a config', site(`await new Promise((done) => setTimeout(done, 1000)); ${loop}`)],
    ['an MDX expression', { 'content/a.mdx': `# A\n\n{${loop}}` }],
  ])('ends %s that runs away, and leaves no temporary files', async (_, files) => {
    const [MARK, TMPDIR] = [join(folder(), 'mark'), folder()];
    const run = started(['build'], folder(files), { MARK, TMPDIR, LECTERN_WORK_TIMEOUT: '9999' });
    await untilExists(MARK);
    // As under npm, which passes on the signal that the terminal has sent already.
    run.child.kill('SIGINT');
    setTimeout(() => run.child.kill('SIGINT'), 5);
    expect(await run.ended).toBeOneOf([130, 'SIGINT']);
    expect(run.output).not.toMatch(/error|debugger/i);
    expect(readdirSync(TMPDIR)).toEqual([]);
  });
});
