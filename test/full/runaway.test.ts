// Work that never ends, in tests that have to let it run for seconds.
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterEach, describe, expect, test, vi } from 'vitest';
import { folder, writeFiles } from '../helpers.ts';
import { compile } from '../inputs-helpers.ts';
import { deck, dot, placed, site, started, until, untilExists } from '../runaway-helpers.ts';

afterEach(() => vi.unstubAllEnvs());

test('a diagram that takes too long is shown as code, and the next one is drawn', async () => {
  const cwd = folder({ 'content/a.md': `# A\n\n${dot(600)}\n\n${dot(6)}` });
  const run = started(['build'], cwd, { LECTERN_WORK_TIMEOUT: '1' });
  expect(await run.ended, run.output).toBe(0);
  const warnings = run.output.matchAll(/a\.md:(\d+):1 warning .* took more than 1 second of processor time/g);
  expect(Array.from(warnings, ([, line]) => line)).toEqual(['3']);
  expect(readFileSync(join(cwd, 'dist/a/index.html'), 'utf8').match(/<figure class="diagram"/g)).toHaveLength(1);
});

test('a Sass theme that calls itself or takes too long gets a warning in its file', async () => {
  const recursive = await compile({ 'a.qmd': deck, 'q.scss': '@mixin a { @include a; }\n.x { @include a; }' });
  expect(placed(recursive)).toEqual([expect.stringMatching(/^q.scss:1 The theme does not compile/)]);
  vi.stubEnv('LECTERN_WORK_TIMEOUT', '1.5');
  const slow = await compile({ 'a.qmd': deck, 'q.scss': '\n@for $i from 1 through 1e12 {}' });
  expect(placed(slow)).toEqual([expect.stringMatching(/^q.scss:2 Compiling the theme took more than/)]);
});

test('a config that starts to loop under dev leaves the last one in use until it is fixed', async () => {
  const cwd = folder(site('', "{ title: 'First' }"));
  const run = started(['dev', '--port', '0'], cwd, { LECTERN_WORK_TIMEOUT: '1' });
  await until(() => run.output.includes('Press Ctrl-C'));
  const home = async () => (await fetch(/http:\S+/.exec(run.output)![0])).text();
  writeFiles(cwd, site('for (;;);'));
  await until(() => run.output.includes('stays in use') || run.child.exitCode !== null);
  expect(run.output).toMatch(/mjs:2:\d+ .*took more than 1 second/);
  expect(await home()).toContain('First');
  writeFiles(cwd, site('', "{ title: 'Second' }"));
  await until(() => run.output.includes('The config has changed'));
  expect(await home()).toContain('Second');
});

describe.skipIf(process.platform === 'win32')('Ctrl-C', () => {
  const mark = "process.getBuiltinModule('fs').writeFileSync(process.env.MARK, '')";
  // The config tells that the command is under way, and by then has had the time to get stuck.
  const soon = site(`setTimeout(() => ${mark}, 1500);`);
  const loop = `(() => { ${mark}; for (;;); })()`;
  test.each([
    ['Graphviz', { ...soon, 'content/a.md': dot(2000) }],
    ['Sass', { ...soon, 'content/a.qmd': deck, 'content/q.scss': '@for $i from 1 through 1e12 {}' }],
    ['a config', site(`await new Promise((done) => setTimeout(done, 1000)); ${loop}`)],
    ['an MDX expression', { 'content/a.mdx': `# A\n\n{${loop}}` }],
  ])('ends %s that runs away, and leaves no temporary files', async (_, files) => {
    const [MARK, TMPDIR] = [join(folder(), 'mark'), folder()];
    const run = started(['build'], folder(files), { MARK, TMPDIR, LECTERN_WORK_TIMEOUT: '9999' });
    await untilExists(MARK);
    // As under npm, which passes on the signal that the terminal has sent already.
    run.child.kill('SIGINT');
    setTimeout(() => run.child.kill('SIGINT'), 5);
    expect(await run.ended).toBeOneOf([130, 'SIGINT']);
    expect(run.output).not.toMatch(/error|debugger/i);
    expect(readdirSync(TMPDIR)).toEqual([]);
  });
});
