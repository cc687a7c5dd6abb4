import { expect, test } from 'vitest';
import { readPage } from './read-page.ts';

test('an id on <html> or <body> is an anchor too', () => {
  const { ids } = readPage('<!doctype html><html id="page"><body id="start"><p id="tea">Tea</p></body></html>');
  expect([...ids]).toEqual(['page', 'start', 'tea']);
});
