import { readdirSync, utimesSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { folder } from '../../test/helpers.ts';
import { pruneCache } from './prune-cache.ts';

test.each([
  [1000, ['a', 'b', 'c', 'pruned']],
  [25, ['a', 'b', 'pruned']],
])('a cache of at most %d bytes keeps its newest entries', (mostBytes, kept) => {
  const ten = '0123456789';
  const root = folder({ a: ten, 'b/A.class': ten, 'c/A.class': ten, d: ten });
  for (const [name, days] of Object.entries({ a: 1, b: 2, c: 3, d: 40 }))
    utimesSync(join(root, name), 0, Date.now() / 1000 - days * 24 * 3600);
  pruneCache(root, mostBytes);
  expect(readdirSync(root).sort()).toEqual(kept);
});
