import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { parseFenceOptions } from '../src/code/fence-options.ts';
import { compile, slidesOf, words } from './inputs-helpers.ts';

const settings = { seed: Number(process.env.LECTERN_SEED ?? 7), numRuns: Number(process.env.LECTERN_RUNS ?? 150) };
const dialects = ['lectern', 'marp', 'slidev', 'reveal'];

const joined = (parts, separators, maxLength) =>
  fc
    .array(fc.tuple(parts, fc.constantFrom(...separators)), { maxLength, size: 'max' })
    .map((pairs) => pairs.flat().join(''));

/** Pieces of every dialect's syntax, to be put together in any order. */
const scraps = fc.constantFrom(
  ...[
    '---',
    '----',
    '***',
    '```',
    '````md magic-move',
    '~~~',
    '```text {1|2}',
    '```text [1|2]',
    '```output',
    '$$',
    '$x$',
  ],
  ...[
    ':::',
    '::::',
    ':::speaker',
    ':::steps',
    '::::tabs',
    ':::tab[A]',
    '::: code-group',
    ':::morph',
    '::right::',
    '::',
    '::: {.notes}',
    '. . .',
    '!!! note',
    '=== "A"',
    '{: .a }',
    ':::cards',
  ],
  ...[
    '::slide{#a}',
    '::slide{hidden}',
    '::slide{vertical layout=image-left}',
    ':::article',
    ':::slides',
    '[^1]',
    '[^1]: x',
  ],
  ...['<!--', '-->', '<!-- _class: lead -->', '<!-- headingDivider: 2 -->', '<!-- .slide: id="a" -->', 'Note:'],
  ...[
    '<!-- .element: class="fragment" -->',
    '<aside class="notes">',
    '</aside>',
    '<style scoped>',
    '</style>',
    '<pre>',
  ],
  ...[
    '<v-clicks>',
    '</v-clicks>',
    '<div v-click="2">',
    '</div>',
    '<Toc />',
    '<template #right>',
    '</template>',
    '<table>',
  ],
  ...['<Tabs>', '</Tabs>', '<TabItem label="a">', '</TabItem>', '<Code code={a} />', "import A from './a.md'", '<A />'],
  ...['layout: two-cols', 'src: ./a.md', 'hide: true', '<<< ./a.md#x', '{{#include a.md:2}}', '{{ $page }}', '{', '}'],
  ...[
    '# A',
    '## A',
    '## 1',
    '## {#a}',
    '<h2 id="a">',
    '* a',
    '1) a',
    '- ',
    '> ',
    '> [!NOTE]',
    '| a |',
    '|---|',
    '    ',
    '\t',
  ],
  ...[
    '![bg left](a.png)',
    '![w:1]()',
    '[a](#/1)',
    '[a]{.b}',
    'List<T>',
    'a:b',
    '\\',
    '`',
    '"',
    '<',
    '流',
    '😀',
    '\0',
    'word',
  ],
);

describe.each([
  ...dialects.map((dialect) => [dialect, 'md', true]),
  ['quarto', 'md', true],
  ['mkdocs', 'md', false],
  ['lectern', 'md', false],
  ['lectern', 'mdx', false],
])('any text as %s in .%s (deck: %s)', (dialect, extension, inDecks) => {
  test('compiles, with unique slide ids and with problems at lines that exist', () =>
    fc.assert(
      fc.asyncProperty(joined(scraps, ['\n', '\n', '\n\n', '\n\n', ' ', ''], 30), async (text) => {
        const { slides, problems, html } = await compile({ [`a.${extension}`]: text }, { dialect, inDecks });
        const ids = slides.map(({ id }) => id);
        expect([...new Set(ids)]).toEqual(ids);
        expect(ids.filter((id) => /^\d*$/.test(id))).toEqual([]);
        expect(problems.filter(({ line }) => !(line >= 1 && line <= text.split('\n').length))).toEqual([]);
        expect(html.page + html.slides).not.toMatch(/[\uFDD4-\uFDEF]|%EF%B7%94/);
      }),
      settings,
    ));
});

/** `W` stands for a word that readers see, and `P` for one that only the speaker may. */
const common = [
  ...['W', '# W', '## W', '### W `W`', '- W\n- W\n  - W', '* W\n* W', '1) W', '> W', '> [!TIP]\n> W', '---', '---'],
  ...['| W | W |\n|---|---|\n| W | W |', '```text\nW\n---\nW\n```', '**W** [W](https://example.org) W:W', 'W<W> W'],
  ...[
    '<div>\n\nW\n\n</div>',
    'W '.repeat(70),
    '- W\n'.repeat(25),
    `\`\`\`\n${'W\n'.repeat(30)}\`\`\``,
    'W[^n]\n\n[^n]: W',
  ],
];
const own = {
  lectern: [
    ...[
      ':::speaker\nP\n\n- P\n:::',
      ':::article\nW\n:::',
      ':::slides\nW\n:::',
      ':::steps\n- W\n:::',
      ':::note[W]\nW\n:::',
    ],
    ...[
      '::::tabs\n:::tab[W]\nW\n:::\n:::tab[W]\nW\n:::\n::::',
      '::::columns\n:::column\nW\n:::\n::::',
      '::slide{layout=center}',
    ],
  ],
  marp: ['<!-- P -->', 'W <!-- P\n\nP -->', '<!-- _class: lead -->', '![bg left](https://example.org/a.png)\nW'],
  slidev: [
    'W\n\n<!-- P -->\n\n---',
    '::right::',
    '<v-clicks>\n\n- W\n\n</v-clicks>',
    '<Odd a="b">W</Odd>',
    '<p v-click>W</p>',
  ],
  reveal: [
    'Note: P\n\n- P\n\n---',
    '----',
    '- W <!-- .element: class="fragment" -->',
    '<aside class="notes">P</aside>',
  ],
};

test.each([...dialects.map((dialect) => [dialect, true]), ['lectern', false]])(
  'no word is lost from both views, and no note is public: %s (deck: %s)',
  (dialect, inDecks) =>
    fc.assert(
      fc.asyncProperty(joined(fc.constantFrom(...common, ...own[dialect]), ['\n\n'], 14), async (pattern) => {
        let [count, notes] = [0, 0];
        const body = pattern
          .replace(/\b[WP]\b/g, (kind) => `${kind}x${count++}x`)
          .replace(/\[\^n\]/g, () => `[^${notes++ >> 1}]`);
        const document = await compile(`Start\n\n${body}`, { dialect, inDecks });
        const page = `${words(document.heading.html)} ${words(document.html.page)}`;
        const slides = slidesOf(document);
        const [shown, spoken] = [slides.map(({ text }) => text).join(), slides.map(({ notes }) => notes).join()];
        expect(document.problems.filter(({ severity }) => severity === 'error')).toEqual([]);
        expect(body.match(/Wx\d+x/g)?.filter((word) => !(page + shown).includes(word)) ?? []).toEqual([]);
        expect(body.match(/Px\d+x/g)?.filter((word) => !spoken.includes(word)) ?? []).toEqual([]);
        expect(page + shown + JSON.stringify(document.sections)).not.toMatch(/Px\d+x/);
      }),
      { ...settings, numRuns: Math.ceil(settings.numRuns / 2) },
    ),
);

test('fence options: any text gives options, and ranges of whole numbers', () => {
  const pieces = fc.oneof(
    fc.constantFrom(
      ...`java title file ins del mark release throws skip all constructor __proto__ = " ' “ { } [ ] | , - : / 0 1 99999999999`.split(
        ' ',
      ),
    ),
    fc.string({ unit: 'binary', maxLength: 3 }),
  );
  fc.assert(
    fc.property(joined(pieces, ['', '', ' '], 25), (info) => {
      const { marked, inserted, deleted, steps, words, mistakes } = parseFenceOptions(info);
      const ranges = [marked, inserted, deleted, ...steps].flat();
      expect(ranges.every(([from, to]) => Number.isInteger(from) && (Number.isInteger(to) || to === Infinity))).toBe(
        true,
      );
      expect(words).not.toContain('');
      expect(mistakes.filter(({ text }) => !info.includes(text))).toEqual([]);
    }),
    { ...settings, numRuns: settings.numRuns * 20 },
  );
});

test('a diagram of any text is drawn or reported', () => {
  const kinds = fc.constantFrom(
    'graph LR',
    'sequenceDiagram',
    'classDiagram',
    'stateDiagram-v2',
    'erDiagram',
    'xychart',
  );
  const pieces = fc.constantFrom(
    ...'A B --> --- ->> <|-- ||--o{ [ ] ( ) { } | " : ; & ~ [*] @{ end subgraph class state loop note'.split(' '),
  );
  return fc.assert(
    fc.asyncProperty(kinds, joined(pieces, ['', ' ', '\n'], 6), async (kind, text) => {
      const { html, problems } = await compile(`\`\`\`mermaid\n${kind}\n${text}\n\`\`\``);
      expect(html.page.includes('<svg') || problems.length > 0).toBe(true);
    }),
    settings,
  );
});
