import { createHash } from 'node:crypto';
import { mkdtempSync, rmSync } from 'node:fs';
import { createServer } from 'node:http';
import { tmpdir } from 'node:os';
import { basename, join } from 'node:path';
import { afterAll, afterEach, expect, test, vi } from 'vitest';
import { resolveLibraries } from './resolve-libraries.ts';

const id = (name, version = '1') =>
  `<groupId>t.g</groupId><artifactId>${name}</artifactId><version>${version}</version>`;
const needs = (...all) =>
  `<dependencies>${all.map((each) => `<dependency>${each}</dependency>`).join('')}</dependencies>`;
const anyGroup = '<exclusions><exclusion><groupId>*</groupId><artifactId>base</artifactId></exclusion></exclusions>';
const poms = {
  'base-1': '',
  'base-2': '',
  'parent-2': '<packaging>pom</packaging>',
  'first-1': needs(id('base')),
  'second-1': needs(id('base', '2')),
  'old-1': `<distributionManagement><relocation>${id('base', '2')}</relocation></distributionManagement>`,
  'child-1': `<parent>${id('parent', '2')}</parent>${needs(id('base', '${parent.version}'))}`,
  'tested-1': needs(`${id('base')}<type>test-jar</type>`),
  'picky-1': needs(id('first') + anyGroup),
  'ranged-1': needs(id('base', '[1,3)')),
  'waits-1': needs(id('busy')),
  'busy-1': '',
  'fails-1': needs(id('down')),
};
const requests = [];
const server = createServer(({ url }, response) => {
  requests.push(url);
  const [, name, extension, checksum] = /([^/]+?)(?:-tests)?\.(jar|pom)(?:\.(\w+))?$/.exec(url);
  const isBusy = name === 'busy-1' && requests.filter((each) => each === url).length === 1;
  if (isBusy || name === 'down-1') return void response.writeHead(isBusy ? 429 : 503, { 'retry-after': '0' }).end();
  if (!(name in poms) || (name === 'old-1' && extension === 'jar')) return void response.writeHead(404).end();
  const text = `<project>${poms[name]}</project>`;
  if (!checksum) response.end(text);
  else if (checksum === 'sha1') response.end(createHash('sha1').update(text).digest('hex'));
  else response.writeHead(403).end();
});
await new Promise((resolve) => server.listen(0, '127.0.0.1', resolve));
const address = `http://127.0.0.1:${server.address().port}`;
const cache = mkdtempSync(join(tmpdir(), 'lectern-test-'));
afterEach(() => vi.unstubAllEnvs());
afterAll(() => {
  server.close();
  rmSync(cache, { recursive: true });
});

async function resolve(names, repository = address) {
  const libraries = names.map((name) => `t.g:${name.includes(':') ? name : `${name}:1`}`);
  const { jars, mistakes } = await resolveLibraries(libraries, cache, repository);
  return { jars: jars.map((jar) => basename(jar, '.jar')), mistakes };
}

test.each([
  ['a relocation', ['old'], ['base-2']],
  ['${parent.version}', ['child'], ['child-1', 'base-2']],
  ['a test-jar', ['tested'], ['tested-1', 'base-1-tests']],
  ['an exclusion of any group', ['picky'], ['picky-1', 'first-1']],
  ['a conflict at equal depth', ['first', 'second'], ['first-1', 'second-1', 'base-1']],
  ['a library that is listed twice', ['base:1', 'base:2'], ['base-2']],
  ['a server that is busy at first', ['waits'], ['waits-1', 'busy-1']],
])('%s', async (_, names, jars) => expect(await resolve(names)).toEqual({ jars, mistakes: [] }));

test.each([
  ['a range', 'ranged', { severity: 'warning', fix: expect.stringContaining('"maven"') }],
  ['a snapshot', 'base:3-SNAPSHOT', { severity: 'error', fix: expect.stringContaining('"maven"') }],
  ['a server that stays down', 'fails', { severity: 'error', message: expect.stringMatching(/down-1.jar.*503/) }],
])('%s is reported', async (_, name, mistake) => expect((await resolve([name])).mistakes).toMatchObject([mistake]));

test('HTTP_PROXY is used', async () => {
  for (const name of ['HTTP_PROXY', 'http_proxy']) vi.stubEnv(name, address);
  for (const name of ['NO_PROXY', 'no_proxy']) vi.stubEnv(name, '');
  expect((await resolve(['base'], `${address}/proxied`)).jars).toEqual(['base-1']);
  // Only a request to a proxy has the whole address.
  expect(requests).toContain(`${address}/proxied/t/g/base/1/base-1.jar`);
});
