import { resolve } from 'node:path';
import { expect, test } from 'vitest';
import { aliasTargets } from './path-aliases.ts';

const targets = (specifier, configs) => {
  const files = new Map(Object.entries(configs).map(([name, text]) => [resolve('/p', name), Buffer.from(text)]));
  return aliasTargets(specifier, resolve('/p/docs/deep'), (file) => files.get(file));
};

test('the longest pattern wins, in the nearest config, whatever its comments', () => {
  const configs = {
    'tsconfig.json': '{ "compilerOptions": { "paths": { "@a/*": ["far/*"] } } }',
    'docs/jsconfig.json': `{ // aliases
      "compilerOptions": { "paths": { "@*": ["x/*"], "@a/*": ["one/*", "two/*"], "exact": ["e.ts"], } } }`,
  };
  expect(targets('@a/B.astro', configs)).toEqual([resolve('/p/docs/one/B.astro'), resolve('/p/docs/two/B.astro')]);
  expect(targets('exact', configs)).toEqual([resolve('/p/docs/e.ts')]);
  expect(targets('exactly', configs)).toEqual([]);
});

test('a config inherits, also past a package that is missing and a circle', () => {
  const configs = {
    'tsconfig.json': '{ "extends": ["astro/tsconfigs/strict", "./base/a"], "compilerOptions": { "baseUrl": "src" } }',
    'base/a.json': '{ "extends": "../tsconfig.json", "compilerOptions": { "paths": { "~/*": ["parts/*"] } } }',
  };
  expect(targets('~/B', configs)).toEqual([resolve('/p/src/parts/B'), resolve('/p/src/~/B')]);
});
