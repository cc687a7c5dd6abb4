import fc from 'fast-check';
import { toHtml } from 'hast-util-to-html';
import { expect, test } from 'vitest';
import { drawTrace, traceProblem } from './draw-trace.ts';
import { formatTrace, parseTrace } from './record.ts';

const stages = 'Stream<A>  all.stream()\nStream<B>  .map(f)\nvoid       .forEach(g)\n\n';
const location = { file: '/a.md', line: 10, column: 1 };

test('any values survive being written and read', () => {
  const value = fc
    .array(fc.constantFrom('a', ' ', '->', ' -> ', '-\\>', ': ', 'drops', '\\', '"', '流'), { minLength: 1 })
    .map((pieces) => pieces.join('').trim())
    .filter(Boolean);
  const journey = fc.record({
    from: fc.constant(0),
    value,
    steps: fc.tuple(fc.option(value, { nil: undefined })),
    fate: fc.constant('arrives'),
  });
  const run = fc.record({ journeys: fc.array(journey), unread: fc.array(value), result: value });
  fc.assert(
    fc.property(run, (rest) => {
      const trace = { ...parseTrace(stages), ...rest };
      expect(parseTrace(formatTrace(trace).join('\n'))).toEqual(trace);
    }),
    { seed: 1 },
  );
});

test.each([
  ['just words', 11, 'two spaces'],
  ['Stream<A>  all.stream()', 11, 'needs a source and a terminal'],
  [`${stages}1 -> map`, 15, 'starts with a stage and its value'],
  [`${stages}source: 1 -> filter drops`, 15, 'where the stage map belongs'],
  [`${stages}source: 1 -> map`, 15, 'neither drops nor holds'],
  [`${stages}source: 1 -> map drops -> forEach`, 15, 'continues after'],
  [`${stages}source: 1 -> map -> forEach -> more`, 15, 'after the terminal operation'],
])('a malformed record is an error at its line: %j', (text, line, message) => {
  expect(traceProblem({ text, location })).toMatchObject({
    line,
    severity: 'error',
    message: expect.stringContaining(message),
  });
  expect(drawTrace(text, 'page')).toBeUndefined();
});

test('an empty fence is a warning', () => {
  expect(traceProblem({ text: '', location })).toMatchObject({ line: 10, severity: 'warning' });
});

test('values stay text', () => {
  const html = toHtml(drawTrace(`${stages}source: <img src=x> -> map -> forEach`, 'page'));
  expect(html).toContain('&#x3C;img');
  expect(html).not.toContain('<img');
});
