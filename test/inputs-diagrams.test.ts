import { mkdirSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { folder } from './helpers.ts';
import { all, compile, texts, told } from './inputs-helpers.ts';

const fence = (language, code) => `\`\`\`${language}\n${code}\n\`\`\``;
const mermaid = (code) => fence('mermaid', code);
const nameOf = (document) => all(document.html.page, 'svg')[0].properties.ariaLabel;

describe('Mermaid', () => {
  const pathsIn = async (source) =>
    all((await compile(mermaid(source))).html.page, 'path').map(({ properties }) => properties.d);

  test.each([
    'Shape <|-- Circle\nShape <|-- Square',
    'Shape <|-- Circle\nShape <|-- Square\nShape <|.. Line',
    'Circle --|> Shape\nSquare --|> Shape',
  ])('the subclasses in %j share one arrowhead, at which their lines end', async (relations) => {
    const paths = await pathsIn(`classDiagram\ndirection LR\n${relations}`);
    const heads = paths.filter((path) => path.endsWith('Z'));
    const lines = paths.filter((path) => !heads.includes(path));
    const tips = heads.map((head) => head.split('L')[0]);
    expect(tips).toEqual(relations.split('\n').map(() => tips[0]));
    const height = tips[0].split(',')[1];
    for (const line of lines) expect([/^M[\d.]+,([\d.]+)/.exec(line)[1], line.split(',').at(-1)]).toContain(height);
  });

  test('a lifeline has a gap for each label that crosses it', async () => {
    const paths = await pathsIn('sequenceDiagram\nA->>B: first\nB->>C: second\nA->>C: across B\nB->>B: to itself');
    const lifelines = paths.filter((path) => path.includes('V'));
    expect(lifelines.map((path) => path.match(/V/g).length)).toEqual([3]);
  });

  test.each([
    ['graph TD;A-->B;A-->C;', 'A to B; A to C'],
    ['flowchart\nA--first-->B-.second.->C==three==>D', 'A to B (first); B to C (second); C to D (three)'],
    ['flowchart LR\n开始 -->\nÜber', '开始 to Über'],
    ['flowchart LR\nA-->B\nA["f(a[0])"]\nB[/List#lt;T#gt;/]', 'f(a[0]) to List<T>'],
    ['flowchart LR\nA[fa:fa-car Car] --> B["`two\nlines`"]', 'Car to two lines'],
    ['flowchart LR\naccDescr {\nTwo\nboxes\n}\nA-->B', 'Two boxes'],
    ['stateDiagram-v2\n[*]-->A\nA-->B: go\nA: Idle (cold)', 'start to Idle (cold); Idle (cold) to B (go)'],
  ])('names %j by its arrows', async (source, name) => {
    const document = await compile(mermaid(source));
    expect(told(document)).toEqual([]);
    expect(nameOf(document)).toBe(name);
  });

  test.each([
    ['sequenceDiagram\nbox Kitchen\nparticipant C\nend\nNote over C: first\nC->>K: List#add', 'Kitchen|first|List#add'],
    [
      'classDiagram\nclass Map~K, List~V~~ {\n+count()$ int\n+find() Either~List~V~, Fault~\n}\nnote "Shared"',
      'Map<K, List<V>>|+count() : int|+find() : Either<List<V>, Fault>|Shared',
    ],
    ['erDiagram\n"Order line" }|--|| ORDER : is part of', 'Order line|ORDER|is part of'],
    ['xychart-beta\nx-axis ["Thread pool", loop]\nbar "Cold" [80, 35]\nline "Warm" [40, 15]', 'Thread pool|Cold|Warm'],
    ['pie\n"Tea": 3\n"Coffee": 1', 'Tea|75%|Coffee|25%'],
    ['gantt\nsection Brew\nSteep :2024-01-01, 3d', 'Brew|Steep|2024-01-01'],
    ['mindmap\n  Tea\n    Green\n    Black', 'Tea|Green|Black'],
    ['packet\n0: "URG"\n1: "ACK"\n2-31: "Window"', 'URG|ACK|Window'],
    ['timeline\n2014 : Lambdas', '2014|Lambdas'],
    ['gitGraph\ncommit id: "one"\nbranch fix\ncommit tag: "v1"', 'main|fix|one|v1'],
  ])('draws the labels of %j', async (source, labels) => {
    const document = await compile(mermaid(source));
    expect(told(document)).toEqual([]);
    expect(texts(document.html.page, 'text')).toEqual(expect.arrayContaining(labels.split('|')));
    expect((await compile(mermaid(source))).html.page).toBe(document.html.page);
  });

  test.each([
    ['accTitle: Two\ngraph LR\nA-->B', 2, 'A to B'],
    ['---\ntitle: a: b: [\n---\ngraph LR\nA-->B', 3, 'A to B'],
    ['graph LR A-->B-->C', 2, 'A to B; B to C'],
    ['flowchart lr\na & b--> my-c %% remark', 2, 'a to my-c; b to my-c'],
    ['flowchart LR\nA[f(x)] -->|a[0]| end\nlinkStyle 4 stroke:red', 3, 'f(x) to end (a[0])'],
    ['sequenceDiagram\nWeb Server->>-B: for (a; b; c)', 3, 'Web Server; B; for (a; b; c)'],
    ['stateDiagram-v2\nis-cold --> Hot: heat', 3, 'is-cold to Hot (heat)'],
    ['classDiagram\nclass Pot~T~\nPot <-> Cup', 4, 'Pot<T>'],
    ['erDiagram\nPOT {\nint\n}', 5, 'POT'],
  ])('warns of %j, and draws what is meant', async (source, line, name) => {
    const document = await compile(mermaid(source));
    expect(told(document)).toEqual([expect.stringMatching(`^${line} warning This is not valid Mermaid`)]);
    expect(nameOf(document)).toBe(name);
  });

  test.each([
    ['---\ntitle: T\n---\npie\n"a": x', /^6 warning This is not valid Mermaid.*shown as code/],
    ['gitgraph\ncommit', /^2 error .*Did you mean "gitGraph"/],
    [`graph LR\n${'A --> B\n'.repeat(3000)}`, /^2 warning .*too large/],
  ])('shows as code what it cannot draw: %#', async (source, said) => {
    const document = await compile(mermaid(source));
    expect(told(document)).toEqual([expect.stringMatching(said)]);
    expect(all(document.html.page, 'pre')).toHaveLength(1);
  });

  test("has the site's colours in spite of its own theme, and keeps an author's fill readable", async () => {
    const source = '%%{init: {"theme": "forest"}}%%\nflowchart LR\nA --> B\nstyle B fill:#fdd';
    const [plain, filled] = all((await compile(mermaid(source))).html.page, 'g.node');
    expect(all(plain, 'rect')[0].properties).toMatchObject({
      fill: 'var(--_node-fill)',
      stroke: 'var(--_node-stroke)',
    });
    expect(all(filled, 'rect')[0].properties.fill).toBe('#fdd');
    expect(all(filled, 'text')[0].properties.style).toBe('fill:light-dark(#20222a,#000000)');
  });

  test("keeps an author's colour of text readable in both themes, unless it is on the author's fill", async () => {
    const source = 'flowchart LR\nA-->B\nstyle A color:#000\nstyle B fill:#fe0,color:#000';
    const [plain, filled] = all((await compile(mermaid(source))).html.page, 'text');
    expect(plain.properties.style).toBe(
      'fill:light-dark(oklch(from #000 min(l,0.55) c h),oklch(from #000 max(l,0.8) c h))',
    );
    expect(filled.properties.fill).toBe('#000');
    expect(filled.properties.style).toBeUndefined();
  });

  test("gives the first slice of a pie the site's accent", async () => {
    const { page } = (await compile(mermaid('pie\n"Tea": 3\n"Coffee": 1'))).html;
    expect(all(page, 'path')[0].properties.fill).toBe('var(--_node-stroke)');
  });

  test.each([
    ['journey', (name) => `${name}: 3: Cook`],
    ['timeline', (name) => `${name} : Done`],
  ])('sets a long %s in rows, with all its labels and text of 16 px on a slide', async (kind, lineOf) => {
    const names = Array.from({ length: 14 }, (_, index) => `Long step ${index + 1}`);
    const lines = [kind, 'title Tea', 'section Brew', ...names.map(lineOf)];
    const { page } = (await compile(mermaid(lines.join('\n')))).html;
    expect(texts(page, 'text')).toEqual(expect.arrayContaining(['Tea', ...names]));
    expect(texts(page, 'text').filter((label) => label === 'Brew')).toHaveLength(2);
    const [, , width, height] = all(page, 'svg')[0].properties.viewBox.split(' ').map(Number);
    expect(14 * Math.min(1152 / width, 500 / height)).toBeGreaterThan(16);
  });

  test("leaves out a Gantt chart's dates that would touch", async () => {
    const document = await compile(mermaid('gantt\ntickInterval 1day\nSteep :2024-01-01, 20d'));
    const dates = texts(document.html.page, 'text').filter((label) => label.startsWith('2024'));
    expect(dates.slice(0, 3)).toEqual(['2024-01-01', '2024-01-04', '2024-01-07']);
  });

  test('refers to nothing outside, and has ids of its own each time', async () => {
    const linked = mermaid('flowchart LR\nA["<script>x</script>"] --> B\nclick A "https://example.com"');
    const sankey = mermaid('sankey\nLeaf,Cup,3');
    const { page } = (await compile([linked, sankey, sankey].join('\n\n'))).html;
    expect(page).not.toMatch(/<script|<style|<a |example\.com/);
    const ids = all(page, 'linearGradient').map(({ properties }) => properties.id);
    expect(new Set(ids).size).toBe(2);
    for (const id of ids) expect(page).toContain(`url(#${id})`);
  });
});

describe('PlantUML', () => {
  test('says what to install', async () => {
    const document = await compile(fence('puml', 'A -> B'));
    expect(told(document)).toEqual([expect.stringMatching(/^1 warning .*npm install @plantuml\/core/)]);
    expect(texts(document.html.page, 'pre')).toEqual(['A -> B']);
  });

  test('is drawn once it is installed, and its mistakes are located', async () => {
    const sources = ['A -> B\nnot a (statement', '!include <C4/C4_Context>', 'Drink <|-- Tea'];
    const root = folder({ 'a.md': sources.map((source) => fence('plantuml', source)).join('\n\n') });
    const compiled = () => compile({ 'a.md': '' }, { file: join(root, 'a.md'), contentRoot: root, projectRoot: root });
    expect(told(await compiled())).toEqual(Array(3).fill(expect.stringContaining('not installed')));

    mkdirSync(join(root, 'node_modules'));
    symlinkSync(
      join(import.meta.dirname, '../node_modules/@plantuml'),
      join(root, 'node_modules/@plantuml'),
      'junction',
    );
    const document = await compiled();
    expect(told(document)).toEqual([
      expect.stringMatching(/^3 warning .*Syntax Error/),
      expect.stringMatching(/^7 warning .*includes a file/),
    ]);
    expect(nameOf(document)).toMatch(/Drink.*Tea/);
    expect(all(document.html.page, 'rect')[0].properties.fill).toBe('var(--_node-fill)');
  });
});

describe('the size of an image', () => {
  test.each(['a.md', 'a.mdx'])('follows it in braces, in %s', async (name) => {
    const url = 'https://example.org/a.png';
    const source = `![a](${url}){width=200} ![b](${url}){ width="50%" height=40 } \`![c](c.png){width=1}\``;
    const document = await compile({ [name]: source });
    expect(told(document)).toEqual([]);
    const sizes = all(document.html.page, 'img').map(({ properties }) => [properties.width, properties.height]);
    expect(sizes).toEqual([
      [200, undefined],
      ['50%', 40],
    ]);
    expect(texts(document.html.page, 'code')).toEqual(['![c](c.png){width=1}']);
  });

  test.each([
    ['a.md', 'warning'],
    ['a.mdx', 'error'],
  ])('is reported if it is not a size, in %s', async (name, severity) => {
    const image = '![a](https://example.org/a.png)';
    const document = await compile({ [name]: `${image}{width=big}\n\n${image}{width=12.5% height="10em"}` });
    expect(told(document)).toEqual([
      `1 ${severity} "big" is not a width for an image. Write a number of pixels, like width=200. A percentage also works.`,
      `3 ${severity} "10em" is not a height for an image. Write a number of pixels, like height=200.`,
    ]);
  });
});
