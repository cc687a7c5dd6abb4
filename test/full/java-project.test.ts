// The real Maven and Gradle, with a loopback mirror of Debian's jars as their only repository.
import { createHash } from 'node:crypto';
import { existsSync, readFileSync, rmSync, statSync, utimesSync } from 'node:fs';
import { createServer } from 'node:http';
import { join } from 'node:path';
import { afterAll, describe, expect, test } from 'vitest';
import { findProgram } from '../../src/snippets/find-program.ts';
import { folder, lectern, writeFiles } from '../helpers.ts';
import { changeUnseen, check, jarsOf, java, output, settings } from '../java-helpers.ts';

const debian = '/usr/share/maven-repo';
const hasDebianPlugins = existsSync(`${debian}/org/apache/maven/plugins/maven-dependency-plugin`);

const coordinates = (name, version = '1') =>
  `<groupId>tea</groupId><artifactId>${name}</artifactId><version>${version}</version>`;
const pom = (name, inner = '') => `<project><modelVersion>4.0.0</modelVersion>${coordinates(name)}${inner}</project>`;
const needs = (...dependencies) =>
  `<dependencies>${dependencies.map((each) => `<dependency>${each}</dependency>`).join('')}</dependencies>`;

const [scales, tray] = await jarsOf('Scales', 'Tray');
const published = {
  '/tea/scales/1/scales-1.jar': scales,
  '/tea/scales/1/scales-1.pom': pom('scales'),
  '/tea/set/1/set-1.jar': tray,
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
