import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import { beforeAll, describe, expect, test } from 'vitest';
import { copyOf, environment, exists, folder, lectern, read, write } from './helpers.ts';

async function check(args, cwd, env = {}) {
  const { status, stdout, output } = await lectern(['check', '--format', 'json', ...args], cwd, env);
  if (status === 2) throw new Error(output);
  return { status, ...JSON.parse(stdout) };
}

/** Makes a local Maven repository with one library, and gives the environment that names it. */
function mavenRepository() {
  const library = 'example/tea/scales/1.0/scales-1.0';
  const root = folder({
    'Scales.java': 'package scales; public class Scales { public String unit() { return "g"; } }',
    [`${library}.pom`]:
      '<project><groupId>example.tea</groupId><artifactId>scales</artifactId><version>1.0</version></project>',
  });
  const run = (tool, ...args) =>
    execFileSync(process.env.JAVA_HOME ? join(process.env.JAVA_HOME, 'bin', tool) : tool, args, { cwd: root });
  run('javac', '-J-XX:TieredStopAtLevel=1', '--release', '11', '-d', '.', 'Scales.java');
  run('jar', 'cf', `${library}.jar`, 'scales');
  return { MAVEN_OPTS: `-Dmaven.repo.local=${root}` };
}

describe('Java that is right', () => {
  let root, env;
  beforeAll(() => {
    root = copyOf('java');
    env = mavenRepository();
  });

  test('passes with every option and setting, and with the fences that the released version recorded', async () => {
    expect(await check(['--only', 'java'], root, env)).toMatchObject({
      status: 0,
      problems: [],
      snippets: { total: 11, compiled: 10, ran: 6, skipped: 1 },
    });
    expect(exists(environment.LECTERN_CACHE)).toBe(true);
  });

  test('gets the same fences from --fix, and keeps its line ends', async () => {
    const recorded = read(root, 'content/traces.md').replace(/\r?\n/g, '\r\n');
    const emptied = recorded.replace(/(```(?:output|trace)\r\n)[^`]+/g, '$1');
    expect(emptied).not.toContain('APPLE');
    write(root, { 'content/traces.md': emptied });
    expect((await check(['content/traces.md', '--only', 'java', '--fix'], root, env)).status).toBe(0);
    expect(read(root, 'content/traces.md')).toBe(recorded);
  });
});

describe('a site with a fault for each rule', () => {
  const summary = ({ file, line, rule, severity }) => `${file}:${line} ${rule} ${severity}`;
  let root, report;
  beforeAll(async () => {
    root = copyOf('faults');
    report = await check([], root);
  });

  test('is reported in JSON', () => {
    expect(report.status).toBe(1);
    expect(report.problems.map(summary).sort()).toEqual([
      'content/draft.md:7 link error',
      'content/index.md:11 link error',
      'content/index.md:13 link error',
      'content/index.md:2 source warning',
      'content/index.md:7 link error',
      'content/index.md:9 link error',
      'content/java.md:11 java error',
      'content/java.md:15 java error',
      'content/java.md:19 java error',
      'content/java.md:4 java error',
      'content/slides.md:13 layout error',
      'content/slides.md:7 a11y error',
      'content/slides.md:9 a11y warning',
    ]);
    const misspelt = report.problems.find(({ rule, line }) => rule === 'java' && line === 4);
    expect(misspelt).toMatchObject({ column: 19, message: expect.stringContaining('cannot find symbol') });
    expect(misspelt.message.split('\n').at(-1)).toContain('length');
    expect(report.snippets).toMatchObject({ total: 5, compiled: 4, ran: 2, skipped: 1 });
  });

  test('is reported by shards as by one run', async () => {
    const found = [];
    for (const shard of ['1/2', '2/2'])
      found.push(...(await check(['--only', 'link', '--shard', shard], root)).problems);
    const expected = report.problems.filter(({ rule }) => rule === 'link' || rule === 'source');
    expect(found.map(summary).sort()).toEqual(expected.map(summary).sort());
  });

  test('is reported as text and as annotations', async () => {
    const { status, output } = await lectern(['check', '--only', 'link', '--format', 'github'], root);
    expect(status).toBe(1);
    expect(output).toMatch(/^content\/index\.md:7:1 error \[link\]/m);
    expect(output).toMatch(/^::error file=content\/index\.md,line=7,col=1\b/m);
    expect(output).toMatch(/^::warning file=content\/index\.md,line=2\b/m);
  });

  test('builds, with warnings', async () => {
    const { status, output } = await lectern(['build'], root);
    expect(status).toBe(0);
    expect(output).toMatch(/content\/index\.md:7:1 warning/);
  });

  test.each([
    ['java', 'JAVA_HOME'],
    ['layout,a11y', 'LECTERN_BROWSER'],
  ])('cannot be checked for %s when %s names nothing', async (rules, name) => {
    const { status, output } = await lectern(['check', '--only', rules], root, { [name]: join(root, 'nothing') });
    expect(status).toBe(2);
    expect(output).toContain(name);
  });
});

test('LECTERN_JAVA_TIMEOUT ends a snippet', async () => {
  const root = folder({ 'slow.md': '```java\nThread.sleep(10_000);\n```\n\n```output\n```\n' });
  expect(await check(['--only', 'java'], root, { LECTERN_JAVA_TIMEOUT: '1' })).toMatchObject({
    status: 1,
    problems: [{ file: 'slow.md', rule: 'java', severity: 'error' }],
  });
});
