import { expect, test } from 'vitest';
import { assertMessageAt } from './assert-message.ts';

test.each([
  ['assert here() : "Try \\"tea\\".";', 'Try "tea".'],
  ['assert a() : "First.";\nassert b(x ? 1 : 2)\n  && here(() -> { c(); })\n  : "One, " + "two.";\nd();', 'One, two.'],
  ['for (int n : all) {\n  assert here(n) : "Each.";\n}', 'Each.'],
  ['assert a() : "First.";\nhere();\nassert b() : "Second.";', undefined],
  ['assert here() : "First."; assert b() : "Second.";', undefined],
  ['assert here() : "It gives " + n;', undefined],
  ['assert here() ? "a".isEmpty() : "b".isEmpty();', undefined],
  ['assert here();', undefined],
])('the message of the assert at "here" in %j is %j', (code, message) => {
  expect(assertMessageAt(code, code.indexOf('here'))).toBe(message);
});
