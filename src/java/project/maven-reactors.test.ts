import { join } from 'node:path';
import { expect, test } from 'vitest';
import { folder } from '../../../test/helpers.ts';
import { possibleReactors } from './maven-reactors.ts';

const pom = (inner, version = '4.0.0') =>
  `<project><modelVersion>${version}</modelVersion><packaging>pom</packaging>${inner}</project>`;

test.each([
  ['lists it with a property', pom('<modules><module>${name}</module></modules>'), true],
  ['lists it as a subproject', pom('<subprojects><subproject>pot</subproject></subprojects>', '4.1.0'), true],
  ['finds its subprojects by itself', pom('', '4.1.0'), true],
  ['lists no module', pom(''), false],
  ['lists it in a comment', pom('<modules><!-- <module>pot</module> --></modules>'), false],
])('whether a POM may hold a module if it %s', (_, text, isAsked) => {
  const root = folder({ 'pom.xml': text, 'pot/pom.xml': pom('') });
  expect(possibleReactors(join(root, 'pot'))).toEqual(isAsked ? [root] : []);
});
