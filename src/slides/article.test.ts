import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { folder } from '../../test/helpers.ts';
import { compileDocument } from '../compile/compile.ts';

async function present(text) {
  const root = folder({ 'a.md': text });
  const job = {
    file: join(root, 'a.md'),
    contentRoot: root,
    projectRoot: root,
    inDecks: false,
    notes: true,
    sourceLines: false,
  };
  const { document } = await compileDocument(job);
  const slides = document.html.slides
    .replace(/^<style>.*?<\/style>/s, '')
    .trim()
    .split(/(?=<section id)/)
    .map((html, index) => {
      const [body, notes = ''] = html.split('<aside class="notes">');
      return { ...document.slides[index], body, notes };
    });
  return { slides, page: document.html.page };
}

const long = (word) => `${word} ${'is a word in a long paragraph that '.repeat(6)}ends.`;
const lines = (count, line) => Array.from({ length: count }, (_, index) => line(index + 1)).join('\n');

test('a title slide comes first, and each heading starts a slide with the id of its anchor', async () => {
  const { slides, page } = await present(
    '# Title\n\n## Über\n\na\n\n### 2014\n\nb\n\n## Über\n\nc\n\n## Maps {#own}\n\nd',
  );
  expect(slides.map(({ id }) => id)).toEqual(['title', 'über', 'section-2014', 'über-1', 'own']);
  expect(slides.map(({ location }) => location.line)).toEqual([1, 3, 7, 11, 15]);
  for (const { id } of slides.slice(1)) expect(page).toContain(`id="${id}"`);
});

test('long paragraphs are spoken, unless the section has nothing else', async () => {
  const { slides } = await present(
    `# T\n\n## A\n\n${long('Spoken')}\n\nShort lead:\n\n- item\n\n## B\n\n${long('Shown')}`,
  );
  expect(slides[1].body).toMatch(/Short lead.*item/s);
  expect([slides[1].body.includes('Spoken'), slides[1].notes.includes('Spoken')]).toEqual([false, true]);
  expect(slides[2].body).toContain('Shown');
});

test('a closing remark that finds no room is spoken', async () => {
  const { slides } = await present(`# T\n\n## A\n\n${lines(10, (n) => `- item ${n}`)}\n\nA remark.`);
  expect(slides.map(({ notes }) => notes.includes('A remark.'))).toEqual([false, true]);
});

test('what is written for the slides stays on them', async () => {
  const { slides, page } = await present(`# T\n\n## A\n\n:::slides\n${long('Shown')}\n:::\n\n- item`);
  expect([slides[1].body.includes('Shown'), page.includes('Shown')]).toEqual([true, false]);
});

test.each([
  ['list', lines(40, (n) => `${n}. item${n}x`), /<ol start="\d+">/],
  ['table', `| head |\n| - |\n${lines(40, (n) => `| item${n}x |`)}`, /<th>head<\/th>/],
  ['listing', `\`\`\`text showLineNumbers\n${lines(40, (n) => `item${n}x`)}\n\`\`\``, /counter-reset:line [1-9]/],
  ['paragraph', lines(40, (n) => `This is item${n}x, a sentence of the usual length, with a clause.`), /<p>This is/],
])('a long %s continues on further slides, each part once', async (_, block, continued) => {
  const [, ...slides] = (await present(`# T\n\n## Long\n\n${block}`)).slides;
  expect(slides.length).toBeGreaterThan(2);
  expect(
    slides
      .map(({ body }) => body)
      .join()
      .match(/item\d+x/g)
      .join('\n'),
  ).toBe(lines(40, (n) => `item${n}x`));
  expect(slides.map(({ anchor }) => anchor)).toEqual(slides.map(() => 'long'));
  expect(slides[1].body).toMatch(continued);
});

test('::slide starts a slide, or sets that of the heading beside it', async () => {
  const { slides, page } = await present(
    '# T\n\n## A\n\n::slide{layout=center}\n\na\n\n::slide{#next}\n\nb\n\n::slide{layout=quote}\n\n## C\n\n> c',
  );
  expect(slides.map(({ id, body }) => `${id} ${/layout-(\w+)/.exec(body)[1]}`)).toEqual([
    't cover',
    'a center',
    'next default',
    'c quote',
  ]);
  expect(page).toContain('id="next"');
});

const fence = (language, code) => `\`\`\`${language}\n${code}\n\`\`\`\n\n`;
const section = async (text) => (await present(`# T\n\n## A\n\n${text}`)).slides.slice(1);
const wordsOf = (html) =>
  html
    .replace(/<[^>]*>/g, '')
    .replaceAll('&lt;', '<')
    .replaceAll('&gt;', '>')
    .replaceAll('&amp;', '&');
const codeOf = ({ body }) => wordsOf(/<code.*<\/code>/s.exec(body)[0]);

describe('long code', () => {
  test('stays whole if the slide can shrink, and the address of the second slide leads there', async () => {
    const slides = await section(
      `The whole class:\n\n${fence(
        'java',
        lines(18, (n) => `call${n}();`),
      )}`,
    );
    expect(slides).toHaveLength(1);
    expect(slides[0].body).toMatch(/The whole class.*call18.*id="a-part-2"/s);
  });

  test('takes the room of its lead rather than be cut', async () => {
    const slides = await section(
      `The whole class:\n\n${fence(
        'java',
        lines(21, (n) => `call${n}();`),
      )}`,
    );
    expect(slides.map(({ notes }) => notes.includes('The whole class'))).toEqual([true]);
  });

  // Each unit is a member or a statement with a blank line, or what looks like an end, inside it.
  test.each([
    [
      'java',
      'class A {\n',
      '  /** Unit. */\n  @Test\n  void a() {\n    for (;;) {\n      b();\n\n      c();\n    }\n  }',
      '\n}',
    ],
    ['java', '', 'unit.stream()\n.map(a)\n.filter(b -> {\n  c();\n\n  return d;\n})\n.count();', ''],
    ['java', '', 'unit = """\na;\n\nb;\n}\nc;\n""";', ''],
    ['csharp', 'class A\n{\n', '  void Unit()\n  {\n    a();\n\n    b();\n    c();\n  }', '\n}'],
    ['python', '', '@unit\ndef a():\n    if b:\n        c()\n\n    else:\n        d()\n    e()', ''],
    ['ruby', '', 'def unit\n  a\n\n  b\n  c\n  d\nend', ''],
    ['rust', '', "#[unit]\nfn a<'a>(b: &'a str) {\n\tc('{');\n\n\td();\n\te();\n}", ''],
    ['sh', '', 'if unit; then\n  a \\\n  b\n\nelse\n  c\nfi', ''],
    ['sql', '', 'SELECT unit\nFROM a\nJOIN b ON c\nWHERE d\nGROUP BY e\nHAVING f\nORDER BY g;', ''],
    ['yaml', 'jobs:\n', '  unit:\n    a: 1\n    b:\n      - c\n\n      - d\n    e: 2', ''],
    ['json', '[\n', '  { "unit": 1,\n    "a": [\n      1,\n      2\n    ],\n    "b": 2\n  },', '\n]'],
    ['xml', '<all>\n', '  <unit>\n    <a/>\n\n    <b/>\n    <c/>\n    <d/>\n  </unit>', '\n</all>'],
  ])('in %s is cut between members or statements (%#)', async (language, before, unit, after) => {
    const code = before + lines(5, () => unit) + after;
    const pieces = (await section(fence(language, code))).map(codeOf);
    expect(pieces.join('\n')).toBe(code);
    expect(pieces.length).toBeGreaterThan(1);
    for (const piece of pieces.slice(1)) expect(piece.slice(0, unit.length)).toBe(unit);
  });

  test('a method that is too long is cut between its statements, under the name of its class', async () => {
    const loop = '    while (a) {\n      b();\n\n      c();\n      d();\n      e();\n    }';
    const [, ...later] = await section(fence('java', `class A {\n  void run() {\n${lines(5, () => loop)}\n  }\n}`));
    expect(later.length).toBeGreaterThan(0);
    for (const slide of later) {
      expect(codeOf(slide)).toMatch(/^ {4}while/);
      expect(slide.body).toContain('<span class="title">class A</span>');
    }
  });

  test('a string in a line that may wrap is kept in one piece, with its escapes', async () => {
    const literal = '"a < b, and \\"b\\" is more than a, and it will be so for a long time\\n");';
    const { slides, page } = await present(`# T\n\n## A\n\n${fence('java', `say("short");\nsay(1, ${literal}`)}`);
    const [before, inside, ...more] = slides[1].body.split('<span class="whole-string unbroken">');
    expect([wordsOf(before), wordsOf(inside).trim(), more]).toEqual(['Asay("short");\nsay(1, ', literal, []]);
    expect(page).not.toContain('whole-string');
  });
});

describe('a slide makes sense alone', () => {
  const code = fence('sh', 'pour');
  const filler = long('Filler');

  test.each([
    ['the paragraph before it', `${long('Bleach')}\n\nInstead, use this:`, `${long('Bleach')}Instead, use this:`],
    [
      'the end of a longer one',
      `${filler} Bleach fails. It tastes bad, and the taste stays in the kettle for a week or more.\n\nSo use this:`,
      'Bleach fails. It tastes bad, and the taste stays in the kettle for a week or more.So use this:',
    ],
    ['the sentence before it', `${filler} Bleach fails. Instead, use this:`, 'Bleach fails. Instead, use this:'],
    ['nothing, if that is too long', `${'very '.repeat(80)}long.\n\nHowever, use this:`, ''],
    ['its lead in Chinese too', `${'水垢'.repeat(40)}。\n\n因此，用这个：`, `${'水垢'.repeat(40)}。因此，用这个：`],
  ])('a paragraph that refers back is shown with %s', async (_, text, shown) => {
    const [slide] = await section(`${text}\n\n${code}`);
    expect(wordsOf(slide.body).trim()).toBe(`A${shown}pour`);
  });

  test('the sentence that introduces a block is shown, and again above the rest of a list', async () => {
    const [slide] = await section(`${filler} Pour as shown below.\n\n${code}`);
    expect(wordsOf(slide.body).trim()).toBe('APour as shown below.pour');
    const slides = await section(`The teas are:\n\n${lines(12, (n) => `- tea ${n}`)}`);
    expect(slides.map(({ body }) => body.includes('The teas are:'))).toEqual([true, true]);
  });

  test('a remark on code does not open the next slide, and a colon does not lead to nothing', async () => {
    const tall = fence('text', lines(15, String));
    const slides = await section(`${tall}This prints it.\n\nHere is why:\n\n${filler}\n\n${tall}`);
    expect(slides.map(({ body }) => body.includes('<p>'))).toEqual([false, false]);
    expect(slides[0].notes).toContain('This prints it.');
  });

  const exercise = (title, size) =>
    `::::exercise[${title}]\nDo ${title}.\n\n${fence('text', lines(size, String))}:::details[Hint]\nThink.\n:::\n\n` +
    `:::solution\n${fence('text', lines(size, String))}:::\n::::\n\n`;

  test('each exercise has slides with its name and its task, and its hint is a step', async () => {
    const slides = await section(`Try these.\n\n${exercise('One', 1)}${exercise('Two', 10)}${exercise('Three', 30)}`);
    expect(slides.slice(0, 4).map(({ id, title }) => `${id} ${title}`)).toEqual([
      'a One',
      'a-part-2 Two',
      'a-part-3 Two',
      'a-part-4 Three',
    ]);
    for (const { title, body } of slides) {
      expect(wordsOf(/<h2.*<\/h2>/.exec(body)[0])).toBe(`Exercise ${title}`);
      expect(body).toContain(`<p>Do ${title}.</p>`);
    }
    expect(slides[0].body).toMatch(/Try these.*<details[^>]*class="fragment"[^>]*><summary>Hint/s);
  });

  test('a tall quiz keeps its answer and speaks the explanation, and nothing follows a quiz on its slide', async () => {
    const quiz = (size) =>
      `:::quiz\nWhich?\n\n${fence('text', lines(size, String))}- [x] a\n- [ ] b\n\n${filler}\n:::\n\n`;
    const [small, after] = await section(`${quiz(1)}- a is right`);
    expect([small.body.includes('Filler'), wordsOf(after.body).includes('a is right')]).toEqual([true, true]);
    const [tall, ...more] = await section(quiz(15));
    expect([tall.body.includes('Answer: A'), tall.notes.includes('Filler'), more]).toEqual([true, true, []]);
  });
});
