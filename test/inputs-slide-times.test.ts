// `::slide{time=5m}`. e2e/stage-rehearsal.spec.ts has what the speaker window makes of it.
import { expect, test } from 'vitest';
import { wordsFor, wordsForScripts } from '../src/i18n/words.ts';
import { all, compile, told } from './inputs-helpers.ts';

const deckOf = (head: string, ...settings: string[]) =>
  `---\nkind: deck\n${head}\n---\n\n${settings.map((each, index) => `::slide{${each}}\n\n## S${index}`).join('\n\n---\n\n')}\n`;
const timings = ({ html }) => all(html.slides, 'section').map(({ properties }) => Number(properties.dataTiming ?? 0));

test('a slide has its time in seconds, and a hidden one does not count', async () => {
  const document = await compile(deckOf('duration: 8m', 'time=5m', '#x', 'time=90s', 'time=1.5', 'time=1h hidden'));
  expect(told(document)).toEqual([]);
  expect(timings(document)).toEqual([300, 0, 90, 90]);
});

test.each([
  ['time=soon', 'Write it like time=5m'],
  ['time=0', 'Write it like time=5m'],
  ['time', 'Write it like time=5m'],
  ['time="1:30"', 'write time=1m30s'],
  ['time=2m30', 'write time=2m30s'],
])('%s gets a warning with the fix', async (setting, fix) => {
  const document = await compile(deckOf('', setting));
  expect(told(document)).toEqual([expect.stringMatching(`^6 warning .* is not a length of time.*${fix}`)]);
  expect(timings(document)).toEqual([0]);
});

test('times that add up to more than the duration get a warning', async () => {
  expect(told(await compile(deckOf('duration: 1h', 'time=45m', 'time=17m30s')))).toEqual([
    expect.stringMatching(/^3 warning .* add up to 1h2m30s, but the duration is 1h\. Take 2m30s or more off/),
  ]);
});

test('the slides of a long section of an article share its time', async () => {
  const list = '- An item\n'.repeat(30);
  const document = await compile(`---\nduration: 6m\n---\n\n# T\n\n## Long\n\n::slide{time=6m}\n\n${list}`);
  const [cover, ...parts] = timings(document);
  expect([told(document), cover]).toEqual([[], 0]);
  expect(parts.length).toBeGreaterThan(1);
  for (const seconds of parts) expect(seconds).toBeCloseTo(360 / parts.length, 1);
});

test('a presentation carries only the words of rehearsal that the site has changed', () => {
  const { labels } = JSON.parse(wordsForScripts(wordsFor('de', { de: { rehearsal: 'Übung' } }), 'present'));
  expect([labels.rehearsal, labels.timeTaken]).toEqual(['Übung', undefined]);
});
