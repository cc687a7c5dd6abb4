// `output step`, quizzes, callouts and labels: what the compiler makes of them, and what `check` proves.
import { describe, expect, test } from 'vitest';
import { compile, told } from './inputs-helpers.ts';
import { checkCases, fence, java, output } from './java-helpers.ts';

const deck = (body: string) => compile(`---\nkind: deck\n---\n\n## Slide\n\n${body}`);
const print = (value: string) => `System.out.println(${value});`;
const quiz = (question: string, ...answers: string[]) =>
  `:::quiz\n\n${question}${answers.map((answer) => `- ${answer}\n`).join('')}\n:::\n`;
const attributes = (html: string, name: string) =>
  Array.from(html.matchAll(new RegExp(` ${name}="([^"]*)"`, 'g')), ([, value]) => value);

test('a document that uses none of them carries no styles', async () => {
  const { html } = await deck(java(print('1')) + output('1'));
  expect(html.page + html.slides).not.toContain('<style');
});

test('an output step is folded on the page, the last step on the slide, and a solution to search', async () => {
  const { html, sections, snippets } = await deck(java('a();\nb();', '{1|2}') + output('secret', 'step'));
  expect(html.page).toMatch(/<details class="output [^>]*"><summary/);
  expect(html.slides).toMatch(/line-step fragment.*<div class="output output-step fragment">/);
  expect(snippets[0].output.text).toBe('secret');
  const { text, solutions } = sections.find((section) => section.text.includes('secret'));
  expect(text.slice(...solutions[0])).toBe('secret');
});

describe('callouts', () => {
  test.each([
    ['java', 'i--; // <1>', 'i--;'],
    ['java', 'go(); // slowly <1>', 'go(); // slowly'],
    ['java', '// <1>\ngo();', 'go();'],
    ['css', 'a { top: 0; } /* <1> */', 'a { top: 0; }'],
    ['xml', '<a/> <!-- why <1> -->', '<a/> <!-- why -->'],
    ['yaml', 'a: 1 #<1>', 'a: 1'],
    ['sql', 'select 1; -- <1>', 'select 1;'],
    ['lisp', '(go) ;; <1>', '(go)'],
    ['ocaml', 'go () (* <1> *)', 'go ()'],
  ])('%s: %j', async (language, typed, code) => {
    const document = await deck(`${fence(language, typed)}1. Why\n`);
    expect(told(document)).toEqual([]);
    expect([...document.snippets, ...document.otherSnippets][0].code).toBe(code);
    expect(attributes(document.html.page, 'data-callout')).toEqual(['1', '1']);
  });

  test.each([
    ['no list follows', `${java('go(); // <1>')}Text\n\n1. Why\n`],
    ['it is not in a comment', `${java('go(); <1>')}1. Why\n`],
    ['it is in a string', `${java('go("// <1>");')}1. Why\n`],
    ['the fence shows Markdown', `${fence('md', 'go(); // <1>')}1. Why\n`],
  ])('the code stays as it is if %s', async (_, body) => {
    const document = await deck(body);
    expect(document.html.page).not.toContain('callout');
    expect([...document.snippets, ...document.otherSnippets][0].code).toContain('<1>');
  });

  test('each item is a step for its lines, after an output too', async () => {
    const { html } = await deck(`${java('a(); // <2>\nb(); // <1> <2>') + output('x')}1. One\n2. Two\n`);
    expect(attributes(html.slides, 'data-lines')).toEqual(['1', '0 1']);
    expect(html.page).not.toContain('fragment"');
  });

  test("an article's slides keep code with its list", async () => {
    const filler = fence('text', 'line\n'.repeat(10).trim());
    const { html } = await compile(`# A\n\n## B\n\n${filler}${java('a(); // <1>\nb(); // <2>')}1. One\n2. Two\n`);
    expect(html.slides).toMatch(/id="b-part-2".*class="code-steps"/s);
  });

  test('a number without an item, and an item without a number, are errors of check, at their lines', async () => {
    const document = await deck(`${java('a(); // <1>\nb(); // <3>')}1. One\n2. Two\n`);
    expect(told(document)).toEqual([
      expect.stringMatching(/^9 check The callout <3> has no item/),
      expect.stringMatching(/^13 check Item 2 has no callout/),
    ]);
  });
});

describe('labels', () => {
  test('they point at whole words, the rightmost on top, and are not in the code', async () => {
    const { html, snippets } = await deck(java('\tjoined.join(); // [!point "joined"] <b> [!point "join"] No timeout'));
    expect(snippets[0].code).toBe('\tjoined.join();');
    expect(attributes(html.slides, 'style').filter((style) => style.startsWith('--from'))).toEqual([
      '--from:4;--length:6;--row:2',
      '--from:11;--length:4;--row:1',
    ]);
    expect(html.page).toContain('&lt;b');
  });

  test.each([
    ['[!point "stop"] Here', 'The line has no "stop"'],
    ['[!point go] Here', 'This [!point] has no text'],
    ['[!point "go"]', 'This [!point] has no label'],
  ])('%s is an error', async (typed, message) => {
    expect(told(await deck(java(`go(); // ${typed}`)))).toEqual([expect.stringContaining(`8 error ${message}`)]);
  });
});

describe('a quiz', () => {
  test('gives nothing away in its code block, its description or search', async () => {
    const why = 'The secret is a long explanation that could pass for a description.';
    const body = quiz(
      java('int a = "";', 'fails="incompatible"'),
      '[ ] `0`\n\n  A secret',
      `[x] Does not compile\n\n${why}`,
    );
    const { html, sections, description, problems } = await deck(body);
    expect(problems).toEqual([]);
    expect(JSON.stringify([sections, description])).not.toMatch(/secret|incompatible|Answer|Right/);
    for (const view of [html.page, html.slides])
      expect(view).toMatch(/class="quiz-answer(?:(?!<figure).)*incompatible/s);
    expect(html.page + html.slides).not.toContain('<figcaption');
  });

  test('keeps its marks in both views, and when its answers move', async () => {
    const marks = (html: string) => [...attributes(html, 'data-quiz'), ...attributes(html, 'data-option')];
    const first = await deck(quiz('Which?\n\n', '[x] One', '[ ] Two'));
    const second = await deck(`Before.\n\n${quiz('Which?\n\n', '[ ] Two', '[x] One')}`);
    const [whole, one, two] = marks(first.html.page);
    expect(new Set([whole, one, two]).size).toBe(3);
    expect(marks(first.html.slides)).toEqual([whole, one, two]);
    expect(marks(second.html.page)).toEqual([whole, two, one]);
  });

  test.each([
    [quiz('Which?\n\n'), 'This quiz has no answers'],
    [quiz('', '[ ] One', '[ ] Two'), 'No answer of this quiz is ticked'],
    [quiz('', '[x] One'), 'only one answer'],
    [quiz('', '[x] One', 'Two'), 'This answer has no checkbox'],
    [quiz(java('a', 'fails'), '[x] `1`', '[ ] Does not compile'), 'the ticked answer says something else'],
    [quiz(java('a'), '[ ] `1`', "[x] It doesn't compile"), 'but the snippet is not marked "fails"'],
  ])('reports %j', async (body, message) => {
    expect(told(await deck(body))).toEqual([expect.stringContaining(message)]);
  });

  const divides = java('int zero = 0;\nzero /= zero;', 'throws=RuntimeException');
  checkCases({
    'the right answer': [quiz(java(print('1 + 1')), '[ ] 11', '[x] Prints `2`', '[ ] Throws', '[ ] Does not compile')],
    'the wrong answer': [quiz(java(print('1 + 1')), '[x] 11', '[ ] 2'), ['- [x] 11', 'It prints:\n2']],
    'two right answers': [quiz(java(print('1 + 1')), '[x] `2`', '[ ] 2'), ['- [ ] 2', 'right too']],
    'several lines': [quiz(java(print('"a\\nb"')), '[x] `a`, then `b`', '[ ] `a b`')],
    'no output': [quiz(java('int a = 1;'), '[x] Nothing', '[ ] 1')],
    'the exception': [quiz(divides, '[x] Throws `ArithmeticException`', '[ ] Throws `NullPointerException`')],
    'another exception': [quiz(divides, '[x] Throws NullPointerException', '[ ] 0'), ['- [x]', 'not what the snippet']],
    'an output below the answers': [
      quiz(java(print('2')), '[x] 2', `[ ] 3\n\n${output('3')}`),
      ['```output', 'differs'],
    ],
    'an output step': [java(print('2')) + output('3', 'step'), ['```output', 'differs']],
  });
});
