import { execFileSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { chmodSync, existsSync, readFileSync, realpathSync } from 'node:fs';
import { createServer } from 'node:http';
import { join } from 'node:path';
import JSZip from 'jszip';
import { afterAll, describe, expect, test } from 'vitest';
import { findJdk } from '../src/java/tools/jdk.ts';
import { withToolchain } from '../src/java/tools/toolchain.ts';
import { folder, lecternInNewProcess, repository, writeFiles } from './helpers.ts';
import { lecternInProcess } from './in-process-helpers.ts';
import { check, checkCases, java, output, settings } from './java-helpers.ts';

const jdk = await findJdk();

const libraryClass = (name, text) => `package lib; public class ${name} { public static String TEXT = "${text}"; }`;
const library = folder({ 'Top.java': libraryClass('Top', 'top'), 'Base.java': libraryClass('Base', 'base') });
execFileSync(jdk.javac, ['-J-XX:TieredStopAtLevel=1', '-d', '.', 'Top.java', 'Base.java'], { cwd: library });

/** A jar with one of those classes in it, whose bytes `change` may edit. */
function jar(name, change = (bytes) => bytes) {
  const path = `lib/${name}.class`;
  const bytes = Buffer.from(change(readFileSync(join(library, path), 'latin1')), 'latin1');
  return new JSZip().file(path, bytes).generateAsync({ type: 'nodebuffer' });
}

const [top, base] = [await jar('Top'), await jar('Base')];
const newBase = await jar('Base', (bytes) => bytes.replace('base', 'next'));
const pom = (inner) => `<project>${inner}</project>`;
const needs = (name, more = '') =>
  `<dependency><groupId>t.g</groupId><artifactId>${name}</artifactId>${more}</dependency>`;
const published = {
  't/g/top/1/top-1.jar': top,
  't/g/top/1/top-1.pom': pom(
    `<parent><groupId>t.g</groupId><artifactId>parent</artifactId><version>1</version></parent>
     <dependencies>${needs('base')}${needs('forged', '<version>1</version><scope>test</scope>')}</dependencies>`,
  ),
  't/g/parent/1/parent-1.pom': pom(
    `<properties><v>2</v></properties>
     <dependencyManagement><dependencies>${needs('base', '<version>${v}</version>')}</dependencies></dependencyManagement>`,
  ),
  't/g/base/2/base-2.jar': base,
};
const served = {
  ...published,
  ...Object.fromEntries(
    Object.entries(published).map(([path, bytes]) => [`${path}.sha1`, createHash('sha1').update(bytes).digest('hex')]),
  ),
  't/g/forged/1/forged-1.jar': top,
  't/g/forged/1/forged-1.jar.sha1': '0'.repeat(40),
  't/g/bare/1/bare-1.jar': top,
};
const requests = [];
const server = createServer(({ url }, response) => {
  requests.push(url);
  response.writeHead(served[url.slice(1)] ? 200 : 404).end(served[url.slice(1)]);
});
await new Promise((resolve) => server.listen(0, '127.0.0.1', resolve));
afterAll(() => void server.close());

describe('libraries', () => {
  const remote = (library) =>
    settings({ libraries: [library], repository: `http://127.0.0.1:${server.address().port}` });
  const prints = (expression, text) => java(`System.out.println(${expression});`) + output(text);
  const downloaded = remote('t.g:top:1') + prints('lib.Top.TEXT + lib.Base.TEXT', 'topbase');
  const home = folder({ '.m2/repository/t/g/local/1/local-1.jar': base });
  checkCases(
    {
      'a jar path': [settings({ libraries: ['./_lib/top.jar'] }) + prints('lib.Top.TEXT', 'top')],
      'is not seen by other documents': [java('lib.Top.TEXT.length();'), ['.TEXT', 'does not exist']],
      'a missing jar': [settings({ libraries: ['./_lib/gone.jar'] }) + java('int n;'), ['gone.jar', 'does not exist']],
      'the local Maven repository': [remote('t.g:local:1') + prints('lib.Base.TEXT', 'base')],
      'a download, with what its POM needs': [downloaded],
      'a wrong checksum': [remote('t.g:forged:1') + java('int n;'), ['t.g:forged:1', 'does not match its sha1']],
      'no checksum': [remote('t.g:bare:1') + java('int n;'), ['t.g:bare:1', 'has no checksum']],
      'unknown coordinates': [remote('t.g:unknown:1') + java('int n;'), ['t.g:unknown:1', 'nor at http://127.0.0.1']],
      'no repository to download from': [
        settings({ libraries: ['t.g:top:1'] }) + java('int n;'),
        ['t.g:top:1', 'no local Maven'],
      ],
    },
    { files: { '_lib/top.jar': top }, env: { HOME: home } },
  );

  test('what is local or downloaded already is not asked for', async () => {
    expect(requests).toContain('/t/g/top/1/top-1.jar');
    expect(requests.filter((url) => url.includes('local'))).toEqual([]);
    requests.length = 0;
    expect((await check(folder({ 'a.md': downloaded }))).problems).toEqual([]);
    expect(requests.filter((url) => url.endsWith('.jar'))).toEqual([]);
  });

  test('Debian’s Vavr, Spring with CGLIB, jMock, Hamcrest, JUnit and JAX-RS run', async () => {
    const { problems, snippets } = await check(join(repository, 'test/fixtures/java-libraries'));
    expect(problems).toEqual([]);
    expect(snippets).toEqual({ total: 7, compiled: 7, partial: 0, ran: 6, skipped: 0 });
  });
});

const support = await withToolchain(jdk, async (tools) => realpathSync(tools.support));

/** A JDK folder that claims a version, and whose tools note each start. Its javac only copies Lectern's own classes. */
function watchedJdk(version) {
  const home = folder({ release: `JAVA_VERSION="${version}"\n` });
  const scripts = {
    java: `exec "${jdk.java}" "$@"`,
    javac: `until [ "$1" = -d ]; do shift || exit; done\ncp -R "${support}"/* "$2"`,
  };
  for (const [tool, script] of Object.entries(scripts)) {
    writeFiles(home, { [`bin/${tool}`]: `#!/bin/sh\necho ${tool} >> "${home}/starts"\n${script}\n` });
    chmodSync(join(home, 'bin', tool), 0o755);
  }
  const starts = () => (existsSync(join(home, 'starts')) ? readFileSync(join(home, 'starts'), 'utf8').length : 0);
  return { home, starts };
}

test('the cache spares the JVM until the context, a source, a library or the JDK changes', async () => {
  const { home, starts } = watchedJdk(`${jdk.version}.0.1`);
  // A warm process would keep its javac, whose start is counted here.
  const run = () => check(root, { env: { JAVA_HOME: home }, runner: lecternInNewProcess });
  const context = (text) =>
    java(`static String text() { return "${text}"; }`) + java('System.out.println(text());') + output('a');
  const shared = (text) => `class Shared { static String TEXT = "${text}"; }`;
  const root = folder({
    'context.md': context('a'),
    'library.md': settings({ libraries: ['./_a.jar'] }) + java('System.out.println(lib.Base.TEXT);') + output('base'),
    'source.md': settings({ sources: ['./_java'] }) + java('System.out.println(Shared.TEXT);') + output('a'),
    'wrong.md': java('int n = "";'),
    '_java/Shared.java': shared('a'),
    '_a.jar': base,
  });
  const first = await run();
  expect(first.problems.map(({ file }) => file)).toEqual(['wrong.md']);
  const cold = starts();
  expect(await run()).toEqual(first);
  expect(starts()).toBe(cold);

  writeFiles(home, { release: `JAVA_VERSION="${jdk.version}.0.2"\n` });
  expect(await run()).toEqual(first);
  expect(starts()).toBe(2 * cold);

  writeFiles(root, { 'context.md': context('b'), '_java/Shared.java': shared('b'), '_a.jar': newBase });
  const { problems } = await run();
  expect(problems.map(({ file }) => file)).toEqual(['context.md', 'library.md', 'source.md', 'wrong.md']);
});

describe('without a JDK that will do', () => {
  const run = (text, env) => lecternInProcess(['check', '.', '--only', 'java'], { cwd: folder({ 'a.md': text }), env });
  const none = { JAVA_HOME: undefined, PATH: folder() };

  test.each([
    ['none', java('int n;'), none, 'no javac on the PATH'],
    ['a wrong JAVA_HOME', java('int n;'), { JAVA_HOME: folder() }, 'has no bin/javac'],
    ['JDK 8', java('int n;'), { JAVA_HOME: watchedJdk('1.8.0_402').home }, 'is JDK 8, which is too old'],
    [
      'one older than a snippet',
      java('int n;', `release=${jdk.version + 1}`),
      {},
      `a.md:1 needs JDK ${jdk.version + 1}`,
    ],
  ])('%s is told, with status 2', async (_, text, env, message) => {
    expect(await run(text, env)).toMatchObject({ status: 2, stderr: expect.stringContaining(message) });
  });

  test('content with nothing to compile passes', async () => {
    expect((await run(java('sketch', 'skip="a sketch"'), none)).status).toBe(0);
  });
});
