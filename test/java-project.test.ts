// The real Maven and Gradle, with a loopback mirror of Debian's jars as their only repository.
import { execFileSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import {
  existsSync,
  readFileSync,
  rmSync,
  statSync,
  symlinkSync,
  renameSync,
  utimesSync,
  writeFileSync,
} from 'node:fs';
import { createServer } from 'node:http';
import { join } from 'node:path';
import JSZip from 'jszip';
import { afterAll, describe, expect, test } from 'vitest';
import { findProgram } from '../src/snippets/find-program.ts';
import { folder, lectern, writeFiles } from './helpers.ts';
import { check, java, output, settings } from './java-helpers.ts';

const debian = '/usr/share/maven-repo';
const hasDebianPlugins = existsSync(`${debian}/org/apache/maven/plugins/maven-dependency-plugin`);

const coordinates = (name, version = '1') =>
  `<groupId>tea</groupId><artifactId>${name}</artifactId><version>${version}</version>`;
const pom = (name, inner = '') => `<project><modelVersion>4.0.0</modelVersion>${coordinates(name)}${inner}</project>`;
const needs = (...dependencies) =>
  `<dependencies>${dependencies.map((each) => `<dependency>${each}</dependency>`).join('')}</dependencies>`;

function jarOf(name) {
  const root = folder({ [`${name}.java`]: `package shop; public class ${name} {}` });
  execFileSync('javac', ['-J-XX:TieredStopAtLevel=1', '--release', '11', '-d', '.', `${name}.java`], { cwd: root });
  execFileSync('jar', ['cf', 'a.jar', 'shop'], { cwd: root });
  return readFileSync(join(root, 'a.jar'));
}

const scales = jarOf('Scales');
const published = {
  '/tea/scales/1/scales-1.jar': scales,
  '/tea/scales/1/scales-1.pom': pom('scales'),
  '/tea/set/1/set-1.jar': jarOf('Tray'),
  '/tea/set/1/set-1.pom': pom('set', needs(coordinates('scales'))),
};
const requests = [];
const server = createServer(({ url }, response) => {
  requests.push(url);
  const path = url.replace(/\.sha1$/, '');
  const isInstalled = statSync(debian + path, { throwIfNoEntry: false })?.isFile();
  const bytes = isInstalled ? readFileSync(debian + path) : published[path];
  if (!bytes) response.writeHead(404).end();
  else response.end(path === url ? bytes : createHash('sha1').update(bytes).digest('hex'));
});
await new Promise((resolve) => server.listen(0, '127.0.0.1', resolve));
afterAll(() => void server.close());
const mirror = `http://127.0.0.1:${server.address().port}`;

const home = folder({
  '.m2/settings.xml': `<settings><mirrors><mirror><id>loopback</id><mirrorOf>*</mirrorOf><url>${mirror}</url></mirror></mirrors></settings>`,
});
const env = {
  HOME: home,
  MAVEN_OPTS: `-Duser.home=${home} -XX:TieredStopAtLevel=1`,
  GRADLE_USER_HOME: join(home, 'gradle'),
};

const leaf = (method) => `package tea; public class Leaf { public String ${method}() { return "Assam"; } }`;
const project = {
  'leaf/src/main/java/tea/Leaf.java': leaf('name'),
  'pot/src/main/java/tea/Pot.java': 'package tea; public class Pot { public Leaf leaf = new Leaf(); }',
  'pot/src/test/java/Broken.java': 'not compiled',
  'docs/index.md':
    java('new shop.Scales();\nSystem.out.println(new tea.Pot().leaf.name());') +
    output('Assam') +
    java('record Cup() {}', 'fails="record"'),
};
const wrapperOf = (command) => `#!/bin/sh\necho >> "$(dirname "$0")/starts"\nexec ${command} "$@"\n`;
const starts = (root) => readFileSync(join(root, 'starts'), 'utf8').length;

/** Replaces a text in a file by one as long, and keeps the file's time. */
function changeUnseen(file, from, to) {
  const { atime, mtime } = statSync(file);
  writeFileSync(file, readFileSync(file, 'latin1').replace(from, to), 'latin1');
  utimesSync(file, atime, mtime);
}
/** A time that `utimes` can restore exactly. */
const setOld = (file) => utimesSync(file, 1e9, 1e9);

describe.runIf(hasDebianPlugins)('Maven', () => {
  const module = (name, inner) => pom(name, `<parent>${coordinates('all')}</parent>${inner}`);
  const plugin = `<plugin><artifactId>maven-compiler-plugin</artifactId><version>3.10.1</version></plugin>`;
  const root = folder({
    ...project,
    mvnw: wrapperOf('mvn'),
    'pom.xml': pom(
      'all',
      `<packaging>pom</packaging><modules><module>leaf</module><module>pot</module></modules>
       <properties><maven.compiler.release>11</maven.compiler.release></properties>
       <build><plugins>${plugin}</plugins></build>`,
    ),
    'leaf/pom.xml': module('leaf', ''),
    'pot/pom.xml': module('pot', needs(coordinates('leaf'), `${coordinates('scales')}<scope>test</scope>`)),
  });
  const args = ['--java-project', '.'];

  test('is not run unasked, but the advice names it', async () => {
    const { problems } = await check(root, { env });
    expect(problems[0].message).toContain('project of pom.xml, use --java-project .');
    expect(existsSync(join(root, 'starts'))).toBe(false);
  });

  test('gives the modules, test dependencies and release, once for each state of the project', async () => {
    expect(await check(root, { args, env })).toMatchObject({ problems: [], snippets: { ran: 1 } });
    writeFiles(root, { 'docs/more.md': java('new tea.Leaf();') });
    expect((await check(root, { args, env })).problems).toEqual([]);
    expect(starts(root)).toBe(1);

    writeFiles(root, { 'leaf/src/main/java/tea/Leaf.java': leaf('label') });
    expect((await check(root, { args, env })).problems).toMatchObject([{ at: '.name());' }]);
  });

  test('builds a module with the siblings that it needs, and says why a build fails', async () => {
    writeFiles(root, { 'leaf/src/main/java/tea/Leaf.java': 'package tea; class Leaf { int n = ""; }' });
    const run = await lectern(['check', 'docs', '--only', 'java', '--java-project', 'pot'], { cwd: root, env });
    expect(run).toMatchObject({
      status: 2,
      stderr: expect.stringMatching(/could not build[^]*Leaf\.java.*incompatible/),
    });
  });

  describe('in a parallel build with modules beside their parent, in a profile and for several releases', () => {
    const java11 = `<executions><execution><id>later</id><goals><goal>compile</goal></goals><configuration>
      <release>11</release><compileSourceRoots><root>src/main/java11</root></compileSourceRoots>
      <multiReleaseOutput>true</multiReleaseOutput></configuration></execution></executions></plugin>`;
    const beside = (name, inner) =>
      pom(name, `<parent>${coordinates('all')}<relativePath>../all</relativePath></parent>${inner}`);
    const flat = folder({
      'all/.mvn/maven.config': '-T4',
      'all/pom.xml': pom(
        'all',
        `<packaging>pom</packaging><modules><module> ./../leaf/ </module></modules>
         <profiles><profile><id>more</id><activation><jdk>[1.8,)</jdk></activation>
           <modules><module>../pot/pom.xml</module></modules></profile></profiles>
         <properties><maven.compiler.release>8</maven.compiler.release></properties>
         <build><plugins>${plugin.replace('</plugin>', java11)}</plugins></build>`,
      ),
      'leaf/pom.xml': beside('leaf', '<build><sourceDirectory>../théière</sourceDirectory></build>'),
      'théière/tea/Leaf.java': leaf('name'),
      'pot/pom.xml': beside('pot', needs(coordinates('leaf'))),
      'pot/src/main/java/tea/Pot.java': project['pot/src/main/java/tea/Pot.java'],
      'docs/index.md': java('new tea.Pot().leaf.name();') + java('var cups = 1;', 'fails="var"'),
    });
    const source = join(flat, 'théière/tea/Leaf.java');

    test('finds the siblings of a module, and the release that its users need', async () => {
      setOld(source);
      expect((await check(flat, { args: ['--java-project', 'pot'], env })).problems).toEqual([]);
    });

    test("sees a change outside the project's folder that keeps a file's size and time", async () => {
      const options = { args: ['--java-project', 'all'], env };
      expect((await check(flat, options)).problems).toEqual([]);
      changeUnseen(source, 'name', 'kind');
      expect((await check(flat, options)).problems).toMatchObject([{ at: '.name();' }]);
    });
  });

  test('gives paths whatever the encoding of its output', async () => {
    const cafe = folder({
      'café/pom.xml': pom('leaf', `<build><plugins>${plugin}</plugins></build>`),
      'café/src/main/java/tea/Leaf.java': leaf('name'),
      'index.md': java('new tea.Leaf();'),
    });
    const encodings = ['file', 'stdout', 'sun.stdout'].map((name) => `-D${name}.encoding=windows-1252`).join(' ');
    const options = { args: ['--java-project', 'café'], env: { ...env, MAVEN_OPTS: `${env.MAVEN_OPTS} ${encodings}` } };
    expect((await check(cafe, options)).problems).toEqual([]);
  });

  test('fetches the libraries that are missing, and no others', async () => {
    const using = (library, code) => settings({ repository: 'maven', libraries: [library] }) + java(code);
    rmSync(join(home, '.m2/repository/tea'), { recursive: true, force: true });
    requests.length = 0;
    const site = folder({
      'fetched.md': using('tea:set:1', 'new shop.Tray();\nnew shop.Scales();'),
      'installed.md': using('io.vavr:vavr:0.10.3', 'io.vavr.collection.List.of(1);'),
      'unknown.md': using('tea:nothing:1', 'int n;'),
    });
    expect((await check(site, { env })).problems).toMatchObject([
      {
        file: 'unknown.md',
        line: 2,
        message: expect.stringContaining('Maven could not fetch the library tea:nothing:1'),
      },
    ]);
    expect(requests).toContain('/tea/scales/1/scales-1.jar');
    expect(requests.join()).not.toContain('vavr');
  });
});

test.runIf(findProgram(['gradle']))('Gradle gives the modules, test dependencies and release', async () => {
  const root = folder({
    ...project,
    gradlew: wrapperOf('gradle --offline'),
    'settings.gradle': `include 'leaf', 'pot'`,
    'gradle.properties': 'org.gradle.unsafe.isolated-projects=true',
    'leaf/build.gradle': `apply plugin: 'java'\ncompileJava { sourceCompatibility = '1.8' }`,
    'pot/build.gradle': `apply plugin: 'java'\ncompileJava { sourceCompatibility = '1.8' }
      dependencies { implementation project(':leaf'); testImplementation files('scales.jar') }`,
    'pot/scales.jar': scales,
  });
  const options = { args: ['--java-project', '.'], env };
  const source = join(root, 'leaf/src/main/java/tea/Leaf.java');
  setOld(source);
  expect(await check(root, options)).toMatchObject({ problems: [], snippets: { ran: 1 } });
  expect((await check(root, options)).problems).toEqual([]);
  expect(starts(root)).toBe(1);

  changeUnseen(source, 'name', 'kind');
  expect((await check(root, options)).problems).toMatchObject([{ at: '.name());' }]);
});

test('a pass is not kept when a resource is renamed, or a linked folder or a jar that a manifest names changes', async () => {
  const reads = (library, name) =>
    settings({ libraries: [library] }) +
    java(`System.out.write(ClassLoader.getSystemResourceAsStream("${name}").readAllBytes());`) +
    output('Assam');
  const zipOf = (name, text) => new JSZip().file(name, text).generateAsync({ type: 'nodebuffer' });
  const root = folder({
    '_named/tea.txt': 'Assam',
    '_linking/other.txt': '',
    '_linked/tea.txt': 'Assam',
    '_jars/outer.jar': await zipOf('META-INF/MANIFEST.MF', 'Manifest-Version: 1.0\r\nClass-Path: inn\r\n er.jar\r\n'),
    '_jars/inner.jar': await zipOf('tea.txt', 'Assam'),
    'jar.md': reads('./_jars/outer.jar', 'tea.txt'),
    'link.md': reads('./_linking', 'menu/tea.txt'),
    'name.md': reads('./_named', 'tea.txt'),
  });
  symlinkSync(join(root, '_linked'), join(root, '_linking/menu'), 'junction');
  expect((await check(root)).problems).toEqual([]);

  renameSync(join(root, '_named/tea.txt'), join(root, '_named/tee.txt'));
  changeUnseen(join(root, '_linked/tea.txt'), 'Assam', 'Kenya');
  changeUnseen(join(root, '_jars/inner.jar'), 'Assam', 'Kenya');
  expect((await check(root)).problems.map(({ file }) => file)).toEqual(['jar.md', 'link.md', 'name.md']);
});

test('a class path takes jars, folders and stars', async () => {
  const code = java('new shop.Scales();');
  const root = folder({
    '_lib [1]/scales.jar': scales,
    '_more/tray.jar': published['/tea/set/1/set-1.jar'],
    'star.md': settings({ libraries: ['./_lib [1]/*.jar'] }) + code,
    'folder.md': settings({ libraries: ['./_lib [1]'] }) + code,
    'flag.md': java('new shop.Tray();'),
    'none.md': settings({ libraries: ['./_none/*'] }) + code,
  });
  const { problems } = await check(root, { args: ['--class-path', '_more/*'] });
  expect(problems).toMatchObject([{ file: 'none.md', message: expect.stringContaining('matches no jar') }]);
});

test.each([
  [['--class-path', 'gone.jar'], 'no jar or folder at gone.jar'],
  [['--java-project', 'docs'], 'no pom.xml or build.gradle in docs'],
])('%s is wrong usage', async (args, message) => {
  const run = await lectern(['check', ...args], { cwd: folder(project) });
  expect(run).toMatchObject({ status: 2, stderr: expect.stringContaining(message) });
});
