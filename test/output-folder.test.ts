import { existsSync, lstatSync, readdirSync, readFileSync, rmSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { beforeAll, describe, expect, test } from 'vitest';
import { commit, git } from './git-helpers.ts';
import { folder, lectern, readFiles, writeFiles } from './helpers.ts';
import { lecternInProcess } from './in-process-helpers.ts';

const succeeds = async (args, cwd, env = {}) =>
  expect(await lecternInProcess(args, { cwd, env })).toMatchObject({ status: 0, stderr: expect.any(String) });

describe('in a built site', () => {
  async function built() {
    const cwd = folder({ 'a.md': '# A' });
    await succeeds(['build'], cwd);
    return { cwd, dist: join(cwd, 'dist') };
  }

  test('a git repository stays whole', async () => {
    const { cwd, dist } = await built();
    git(commit(dist), 'gc');
    const entries = () =>
      readdirSync(join(dist, '.git'), { recursive: true })
        .sort()
        .map((path) => ({ path, stats: lstatSync(join(dist, '.git', path)) }))
        .map(({ path, stats }) => [path, stats.mode, stats.mtimeMs]);
    const before = entries();
    await succeeds(['build'], cwd);
    expect(entries()).toEqual(before);
    expect(git(dist, 'log', '--format=%s')).toBe('Start\n');
  });

  test('a symbolic link to a folder stays', async () => {
    const { cwd, dist } = await built();
    symlinkSync(folder({ 'film.txt': 'mine' }), join(dist, 'media'), 'junction');
    await succeeds(['build'], cwd);
    expect(lstatSync(join(dist, 'media')).isSymbolicLink()).toBe(true);
    expect(readFiles(join(dist, 'media'))).toEqual({ 'film.txt': 'mine' });
  });

  test('a kill between the two renames is undone, even by a build that fails', async () => {
    const { cwd, dist } = await built();
    writeFiles(dist, { CNAME: 'example.org' });
    const before = readFiles(dist, 'base64');
    const hook = folder({
      'kill.mjs': `import fs from 'node:fs';
        import { syncBuiltinESMExports } from 'node:module';
        const { renameSync } = fs;
        fs.renameSync = (from, to) =>
          to === ${JSON.stringify(dist)} ? process.kill(process.pid, 'SIGKILL') : renameSync(from, to);
        syncBuiltinESMExports();`,
    });
    const env = { NODE_OPTIONS: `--import=${pathToFileURL(join(hook, 'kill.mjs'))}`, TMPDIR: folder() };
    await lectern(['build'], { cwd, env });
    expect(existsSync(dist)).toBe(false);

    writeFiles(cwd, { 'a.md': ':::note\nopen' });
    expect((await lectern(['build'], { cwd })).status).toBe(1);
    expect(readFiles(dist, 'base64')).toEqual(before);
    expect(readdirSync(cwd).sort()).toEqual(['a.md', 'dist']);
  });
});

describe('in a git repository', () => {
  const cwd = commit(folder({ 'a.md': '# A', 'b.md': '# B' }));

  test('a fresh worktree can be the output folder', async () => {
    const out = join(folder(), 'pages');
    git(cwd, 'worktree', 'add', '--no-checkout', '-b', 'pages', out);
    await succeeds(['build', '--out', out], cwd);
    expect(git(out, 'branch', '--show-current')).toBe('pages\n');
    expect(existsSync(join(out, 'a/index.html'))).toBe(true);
  });

  test('diff does not replace a built site', async () => {
    const out = folder();
    await succeeds(['build', '--out', out], cwd);
    const before = readFiles(out, 'base64');
    const { status, stderr } = await lecternInProcess(['diff', '--against', 'main', '--out', out], { cwd });
    expect([status, stderr]).toEqual([2, expect.stringContaining('contains a built site')]);
    expect(readFiles(out, 'base64')).toEqual(before);
  });

  test('diff replaces its own report, and adds nothing to the cache the second time', async () => {
    const [out, cache] = [folder(), folder()];
    const entriesAfterDiff = async () => {
      await succeeds(['diff', '--against', 'main', '--out', out], cwd, { LECTERN_CACHE: cache });
      return Object.keys(readFiles(cache)).filter((name) => !name.endsWith('pruned'));
    };
    expect(await entriesAfterDiff()).toEqual(await entriesAfterDiff());
  });
});

describe('export', () => {
  const cwd = folder({
    'astro.config.mjs': `import lectern from 'astro-lectern';
      export default { integrations: [lectern({ logo: 'logo.svg' })] };`,
    'logo.svg': '<svg xmlns="http://www.w3.org/2000/svg"/>',
    'package.json': '{}',
    'content/talk.md': '# Talk\n\n[Demo](./demo.html)',
    'content/other.mdx': "import text from './sample.html?raw';\n\n{text}",
    'content/sample.html': 'mine',
    'shared/demo.html': 'mine',
    'public/about.html': 'mine',
  });
  beforeAll(() => symlinkSync(join(cwd, 'shared/demo.html'), join(cwd, 'content/demo.html')));
  const args = (out) => ['export', 'content/talk.md', '--format', 'html', '--out', out];

  test.each([
    ['logo.svg', 'a file that the documents use'],
    ['shared/demo.html', 'a file that the documents use'],
    ['content/sample.html', 'a file that the documents use'],
    ['public/about.html', 'a file that the site publishes'],
    ['package.json', 'is not an export'],
  ])('does not replace %s', async (out, reason) => {
    const before = readFileSync(join(cwd, out), 'utf8');
    const { status, stderr } = await lectern(args(out), { cwd });
    const after = readFileSync(join(cwd, out), 'utf8');
    writeFiles(cwd, { [out]: before });
    expect([status, stderr, after]).toEqual([2, expect.stringContaining(reason), before]);
  });

  test('replaces an earlier export, whatever its name and place', async () => {
    await succeeds(args('public/talk.bin'), cwd);
    await succeeds(args('public/talk.bin'), cwd);
    rmSync(join(cwd, 'public/talk.bin'));
  });
});
