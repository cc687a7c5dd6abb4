import fc from 'fast-check';
import { expect, test } from 'vitest';
import { matchTokens } from './match-tokens.ts';

test('a word that moves is followed, and a bracket that moves is not', () => {
  expect(matchTokens(['sort', '(', 'xs', ',', 'by', ')'], ['xs', '.', 'sort', '(', 'by', ')'])).toEqual(
    new Map([
      [0, 2],
      [2, 0],
      [3, 1],
      [4, 4],
      [5, 5],
    ]),
  );
  expect(matchTokens([';', 'a'], ['a', ';'])).toEqual(new Map([[0, 1]]));
});

test('each token glides to one equal token, and no word fades that could glide', () => {
  const tokens = fc.array(fc.constantFrom('a', 'b', '(', ')'));
  const property = fc.property(tokens, tokens, (before, after) => {
    const pairs = [...matchTokens(before, after)];
    expect(pairs.map(([, from]) => before[from])).toEqual(pairs.map(([to]) => after[to]));
    expect(new Set(pairs.map(([, from]) => from)).size).toBe(pairs.length);
    const count = (list) => list.filter((token) => token === 'a').length;
    expect(count(pairs.map(([to]) => after[to]))).toBe(Math.min(count(before), count(after)));
  });
  fc.assert(property, { seed: 8 });
});
