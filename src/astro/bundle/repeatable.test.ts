import { expect, test } from 'vitest';
import { isRepeatable } from './repeatable.ts';

const inFunction = (body: string): string => `export function f(a) { ${body} }`;

test.each([
  inFunction('const { b = 1, ...rest } = a; return Math.max(b, Object.keys(rest).length);'),
  inFunction('let sum = 0; for (const each of a) sum += each.size; return { sum, Date: a.process };'),
  'import { g } from "./g.ts"; const size = -2 * 3; export default (a) => g(a, size);',
  'import A from "./A.astro";\n\n{props.a ? <A b={[1].map((c) => c)} /> : <></>}',
])('%s gives the same in every run', (code) => expect(isRepeatable(code, ['props'])).toBe(true));

test.each([
  ...[
    'return Date.now();',
    'return Math.random();',
    'return Math["random"]();',
    'const { random } = Math; return random();',
    'return process.env.A;',
    'return globalThis.a;',
    'return fetch(a);',
    'return setByAnotherModule;',
    'return import.meta.env.A;',
    'return import(a);',
    'return a.toLocaleString();',
    'return a.constructor.constructor("return Date")();',
    'f.count = (f.count ?? 0) + 1;',
    'const g = f; g.count++;',
    'Object.assign(f, a);',
    '[f.last] = a;',
  ].map(inFunction),
  'const g = (Date) => Date; export const f = () => Date();',
  'let count = 0; export const f = () => ++count;',
  'const seen = []; export const f = () => seen.push(1);',
  'const letter = /a/g; export const f = (a) => letter.test(a);',
  'const make = () => { let n = 0; return () => n++; }; export const f = make();',
  'export default { changed: "by whoever imports it" };',
  '{<A b={new Date()} />}',
  '{frontmatter.tags.pop()}',
  'not JavaScript',
])('%s may differ', (code) => expect(isRepeatable(code, ['props'])).toBe(false));
