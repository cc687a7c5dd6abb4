import { expect, test } from 'vitest';
import { javadocUrl } from './javadoc.ts';

const api = { module: 'java.base', package: 'java.util', class: 'Arrays', member: 'fill', parameters: 'int[],int' };

test.each([
  [8, api, 'javase/8/docs/api/java/util/Arrays.html#fill-int:A-int-'],
  [17, api, 'en/java/javase/17/docs/api/java.base/java/util/Arrays.html#fill(int%5B%5D,int)'],
  [8, { ...api, class: 'Map.Entry', member: '' }, 'javase/8/docs/api/java/util/Map.Entry.html'],
  [8, { ...api, class: 'Locale', member: 'UK', parameters: null }, 'javase/8/docs/api/java/util/Locale.html#UK'],
])('the Javadoc of Java %i', (release, name, path) => {
  expect(javadocUrl(name, release)).toBe(`https://docs.oracle.com/${path}`);
});
