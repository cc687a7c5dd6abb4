import { describe, expect, test } from 'vitest';
import { compile, told } from './inputs-helpers.ts';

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
    ['Text\n\n:::', /^9 error This ::: has no open block to close/],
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

test("an element that takes a heading's id is reported, unless it is an anchor at that heading", async () => {
  const text = '# A\n\n<span id="tea">Leaves</span>\n\nText.\n\n<a id="rice"></a>\n\n## Rice\n\n## Tea';
  expect(told(await compile(text))).toEqual([
    '3 warning This id is also the id of the heading on line 11, which gets "tea-1" instead. Give this element another id.',
  ]);
});
