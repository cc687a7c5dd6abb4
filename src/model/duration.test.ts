import { expect, test } from 'vitest';
import { parseDuration } from './duration.ts';

test.each([
  ['45m', 2700],
  ['45', 2700],
  [' 45 min ', 2700],
  ['45 Minutes', 2700],
  ['1h30m', 5400],
  ['1 hour 30 minutes', 5400],
  ['1.5h', 5400],
  ['90s', 90],
  ['2m30s', 150],
])('the duration "%s" is %d seconds', (text, seconds) => {
  expect(parseDuration(text)).toBe(seconds);
});

test.each(['', '0', '0m', '-5m', 'soon', '3 days', '30m1h', '1:30', '45m or so', '1h30'])(
  '"%s" is no duration',
  (text) => {
    expect(parseDuration(text)).toBeUndefined();
  },
);
