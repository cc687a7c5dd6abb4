import fc from 'fast-check';
import { format } from 'prettier';
import { describe, expect, test } from 'vitest';
import { compile, told } from './inputs-helpers.ts';

const fence = (info, code = 'int a = 1;\nint b = 2;\nint c = 3;') => `\`\`\`${info}\n${code}\n\`\`\``;

const blocks = {
  paragraph: 'Some *words* at 10:30, see key:value.',
  'two lines': 'One line\nand another.',
  heading: '### Inner {#inner_id}',
  list: '* one\n* two',
  'nested list': '1. one\n   - deep\n1. two',
  tasks: '- [x] done\n- [ ] open',
  quote: '> Quoted',
  'list in a quote': '> - quoted item',
  table: '| a | b |\n|---|--:|\n| 1 | 2 |',
  fence: fence('java'),
  image: '![A cat](https://example.org/a_b.png)',
  formula: '$$\na_1 * b_2 * c\n$$',
  'inline formula': 'So $$a_1 * b_2 * c_{x}$$ holds.',
  'formula on one line': '$$\\sum_{i=1}^n x_i * y_i$$',
  alert: '> [!NOTE]\n> Mind this.',
  'alert with a list': '> [!TIP]\n> - first\n> - second',
  'alert that starts with emphasis': '> [!WARNING]\n> **Mind** this.',
  'marked lines': fence('java title="A_b.java" {1,3} ins={2} showLineNumbers'),
  'line steps': fence('java {1|2-3|all}'),
  'lines after the language': fence('java{1,3}'),
  notation: fence('java', 'int a = 1; // [!code ++]\nint b = 2; // [!code --]'),
  output: `${fence('java throws=IllegalStateException release=17')}\n${fence('output unordered', '1\n2')}`,
  import: '```java file=./A_b.java#part\n```',
  mermaid: fence('mermaid', 'flowchart LR\n  a --> b'),
  dot: fence('dot', 'digraph { a -> b }'),
  footnote: 'A claim.[^1]\n\n[^1]: Its source.',
  comment: '<!-- later -->',
};

/** Each takes its content and the line break to put beside its `:::` lines. */
const containers = {
  ...Object.fromEntries(
    [
      'speaker',
      'article',
      'slides',
      'steps',
      'note',
      'tip[A *fine* title_here]',
      'danger Stop now',
      'details[More]',
    ].map((name) => [name, (inner, gap) => [`:::${name}`, inner, ':::'].join(gap)]),
  ),
  columns: (inner, gap) =>
    ['::::columns', ':::column{width=40%}', inner, ':::', ':::column', '- right', ':::', '::::'].join(gap),
  tabs: (inner, gap) =>
    ['::::tabs', ':::tab[C_1 & C*]', inner, ':::', ':::tab[Two]', 'Second.', ':::', '::::'].join(gap),
  'notes after steps': (inner, gap) => [':::steps', inner, ':::', ':::speaker', 'Private.', ':::'].join(gap),
};

const whole = {
  morph: [':::morph', fence('java'), fence('java', 'int z;'), ':::'].join('\n'),
  settings: '::slide{#my_id layout=center background=./_images/my_cat.png}\n## Centred',
  'quoted settings': '::slide{footer="2 * 3 [d] <e> & my_f" background="#123456"}\nText.',
  'settings below a list': '- one\n\n::slide{layout=quote}\n\n> Said.',
  breaks: 'One\n\n***\n\nTwo\n\n---\n\nThree',
  'container in a list': '1. Step\n\n   :::tip\n   - inside\n   :::\n\n2. Next',
  'container in a quote': '> :::tip\n> - inside\n> :::',
  'container right below a list': '- one\n- two\n:::speaker\nPrivate.\n:::',
  'container right below a quote': '> Said.\n:::speaker\nPrivate.\n:::',
  'container right below a table': '| a | b |\n|---|---|\n| 1 | 2 |\n:::speaker\nPrivate.\n:::',
  'loose container right below a list': '- one\n:::speaker\nPrivate.\n\nMore.\n\n:::',
  'loose container right below a quote': '> Said.\n:::speaker\n\nPrivate.\n\n:::',
  'steps right below a list': '1. one\n:::steps\n- two\n:::',
  'text right below a container': ':::note\n- one\n:::\nAfter.',
};

const imported = { 'A_b.java': '// #region part\nint a;\n// #endregion\n' };

async function meaning(text, extension) {
  const document = await compile({ [`a.${extension}`]: text, ...imported });
  const { html, references, snippets } = document;
  return {
    html: `${html.page}${html.slides}`.replace(/\s+/g, ' ').split(/(?<=>) ?(?=<)/),
    urls: references.map(({ url }) => url),
    snippets: snippets.map(({ code, options, output }) => [code, options, output?.text]),
    problems: told(document),
  };
}

async function expectSameMeaning(body, extension, kind = 'deck') {
  const text = `---\nkind: ${kind}\n---\n\n## Title\n\n${body}\n\nThe end.\n`;
  const formatted = await format(text, { filepath: `a.${extension}` });
  const before = await meaning(text, extension);
  expect(before.problems, text).toEqual([]);
  expect(await meaning(formatted, extension), formatted).toEqual(before);
}

describe.each(['md', 'mdx'])('Prettier changes no meaning in .%s', (extension) => {
  test.each(Object.keys({ ...blocks, ...whole }))('%s', async (name) => {
    for (const kind of ['deck', 'article']) await expectSameMeaning(blocks[name] ?? whole[name], extension, kind);
  });

  test.each(Object.keys(containers))(':::%s around each block, with and without blank lines', async (name) => {
    for (const gap of ['\n', '\n\n']) {
      const slides = Object.values(blocks).map((block) => containers[name](block, gap));
      await expectSameMeaning(slides.join('\n\n---\n\n'), extension);
    }
  });

  test('containers in a row', async () => {
    const gap = fc.constantFrom('\n', '\n\n');
    const plain = Object.values(blocks).filter((block) => !/\{#|\[\^/.test(block));
    const part = fc.tuple(fc.constantFrom(...Object.values(containers)), fc.constantFrom(...plain), gap, gap);
    await fc.assert(
      fc.asyncProperty(fc.array(part, { minLength: 2, maxLength: 4 }), (parts) =>
        expectSameMeaning(parts.map(([wrap, block, inside, after]) => wrap(block, inside) + after).join(''), extension),
      ),
      { seed: 7, numRuns: 40 },
    );
  });
});
