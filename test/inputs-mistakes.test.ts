import { describe, expect, test } from 'vitest';
import { all, compile, texts, told, words } from './inputs-helpers.ts';

const fence = (info, code) => `\`\`\`${info}\n${code}\n\`\`\``;
const mermaid = (code) => fence('mermaid', code);
const files = { 'A.java': '// #region setup\nint a;\n// #endregion\n// #region run\nint b;\n// #endregion' };

describe.each(['md', 'mdx'])('a mistake in .%s is reported at its line', (extension) => {
  // The text starts on line 7.
  test.each([
    [':::tpi\nText\n:::', /^7 error .*Did you mean "tip"/],
    [':::speakr\nhush\n:::', /^7 error .*Did you mean "speaker"/],
    ['::: speakers\nhush\n:::', /^7 error .*Did you mean "speaker"/],
    [':::notes\nhush\n:::', /^7 error .*Did you mean "speaker"/],
    ['::speaker\nText', /^7 error .*Did you mean :::speaker/],
    ['::slid{layout=center}', /^7 error .*Did you mean ::slide/],
    ['::slide{layout=centre}', /^7 error .*Did you mean "center"/],
    ['::slide{backgroud=red}', /^7 error .*Did you mean "background"/],
    ['::slide{footer="open}', /^7 error .*quotes closed/],
    [':::note\nText\n\n---\n\nNext', /^7 error :::note is never closed/],
    ['::::tabs\n:::tab[A]\nText\n::::', /^8 error :::tab is never closed/],
    ['Text\n\n:::', /^9 error This ::: closes nothing/],
    [':::column\nText\n:::', /^7 error .*outside ::::columns/],
    [`:::morph\n${fence('java', 'int a;')}\n:::`, /^7 error .*two or more/],
    [fence('java {9}', 'a\nb\nc'), /^7 warning .*9 is out of bounds.*1 to 3/],
    [fence('java {1|2-9}', 'a\nb\nc'), /^7 warning .*2-9 is out of bounds/],
    [fence('java titel="A"', 'a'), /^7 warning .*Did you mean "title"/],
    [fence('java file=./A.java#setpu', ''), /^7 error .*setup, run.*Did you mean "setup"/],
    [fence('java file=./A.jav', ''), /^7 error .*Did you mean "A.java"/],
    [mermaid('flowchat LR\nA --> B'), /^8 error .*Did you mean "flowchart"/],
    [mermaid('flowchart LR\nA --> B\nB[open --> C\nC[x]'), /^10 error .*cannot be read/],
    [mermaid('flowchart LR\nA(open --> C(x)'), /^9 error .*cannot be read/],
    [mermaid('flowchart LR\nA -> B'), /^9 error .*cannot be read/],
    [mermaid('flowchart LR\nA --> B\nB -->'), /^10 error .*cannot be read/],
    [mermaid('flowchart LR\nsubgraph a\nA --> B'), /^9 error .*never closed/],
    [mermaid('sequenceDiagram\nA->>B hello'), /^9 error .*cannot be read/],
    [mermaid('classDiagram\nclass A {\n+int a'), /^9 error .*never closed/],
    [mermaid('stateDiagram-v2\nA -->'), /^9 error .*cannot be read/],
    [fence('dot', 'digraph {\na -> b\nb -> ;\n}'), /^10 error .*Graphviz/],
    ['$$\n\\frca{1}{2}\n$$', /^8 error .*Did you mean \\frac/],
  ])('%j', async (text, said) => {
    const document = await compile({ [`a.${extension}`]: `---\nkind: deck\n---\n\n# T\n\n${text}\n`, ...files });
    expect(told(document)).toEqual([expect.stringMatching(said)]);
    expect(document.html.page).not.toContain('hush');
  });
});

describe('valid Mermaid is drawn', () => {
  test.each([
    ['graph TD;A-->B;A-->C;', 'A to B; A to C'],
    ['graph LR A-->B-->C', 'A to B; B to C'],
    [
      'flowchart\nA--first-->B-.two.->C==three==>D --> |four| E',
      'A to B (first); B to C (two); C to D (three); D to E (four)',
    ],
    ['flowchart LR\nA --o B --x C ----> D -..-> E ~~~ F', 'A to B; B to C; C to D; D to E; E to F'],
    ['flowchart LR\na & b--> my-c %% remark', 'a to my-c; b to my-c'],
    ['flowchart LR\n开始 -->\nÜber', '开始 to Über'],
    ['flowchart LR\nA-->B\nA["f(a[0])"]\nB[/List#lt;T#gt;/]', 'f(a[0]) to List<T>'],
    [
      'flowchart LR\nA([a]) -->|"x | y"| B{b > c?} --> C[(d)]:::warm\nclassDef warm fill:#fa0',
      'a to b > c? (x | y); b > c? to d',
    ],
    [
      'flowchart LR\nA@{\nshape: cyl, label: "Store"\n} e1@--> B["`two\nlines`"]\ne1@{ animate: true }',
      'Store to two lines',
    ],
    ['---\ntitle: T\n---\n%%{init: {}}%%\nflowchart-elk TB\nsubgraph s [S]\na-->b\nend\nclick a call f()', 'a to b'],
    ['flowchart LR\naccDescr {\nTwo\nboxes\n}\nA-->B', 'Two boxes'],
    ['sequenceDiagram\nWeb Server->>+parser: a-b: c; parser--)-Web Server: done', 'a-b: c; done; Web Server; parser'],
    [
      'sequenceDiagram\nautonumber\nbox G\nactor A as Ann\nend\nLoop daily\nA->>B: f();\nend',
      'loop [daily]; 1. f();; Ann; B',
    ],
    [
      'classDiagram-v2\nclass Map~K, V~ { +size: int }\n<<interface>> Map\nMap<|..HashMap',
      '<<interface>>; Map<K, V>; + size: int; HashMap',
    ],
    ['stateDiagram-v2\nA-->B: go\nA: Idle (cold)\nC', 'Idle (cold) to B (go); C'],
    ['erDiagram\n"Order line"}|--||ORDER: in\nORDER {\nint id\n}', 'Order line; (no attributes); ORDER; int; id; in'],
  ])('%j', async (source, described) => {
    const document = await compile(mermaid(source));
    expect(told(document)).toEqual([]);
    expect(all(document.html.page, 'svg')[0].properties.ariaLabel).toBe(described);
    expect(document.html.page).not.toMatch(/[\uE000-\uF8FF]/);
  });

  test.each(['pie\n"a": 1', 'gitGraph:\ncommit', 'radar-beta\naxis a', 'gantt\ntitle T'])(
    'or shown as code: %j',
    async (source) => {
      const document = await compile(mermaid(source));
      expect(told(document)).toEqual([expect.stringMatching(/^2 warning .*shown as code/)]);
      expect(texts(document.html.page, 'pre')).toEqual([source.replace('\n', ' ')]);
    },
  );

  test('unless it is too large', async () => {
    const document = await compile(mermaid(`graph LR\n${'A --> B\n'.repeat(3000)}`));
    expect(told(document)).toEqual([expect.stringMatching(/^2 warning .*too large/)]);
  });

  test('with a warning for a line that is left out', async () => {
    const document = await compile(mermaid('stateDiagram-v2\nA --> B\nnote right of A\n  a {\nend note'));
    expect(told(document)).toEqual([expect.stringMatching(/^4 warning .*leaves it out/)]);
    expect(words(document.html.page)).toMatch(/A ?B/);
  });
});

test("an element that takes a heading's id is reported, unless it is an anchor at that heading", async () => {
  const text = '# A\n\n<span id="tea">Leaves</span>\n\nText.\n\n<a id="rice"></a>\n\n## Rice\n\n## Tea';
  expect(told(await compile(text))).toEqual([
    '3 warning This id is that of the heading on line 11, which gets "tea-1" instead. Give this element another id.',
  ]);
});
