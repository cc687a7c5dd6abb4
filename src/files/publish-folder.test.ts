import { spawnSync } from 'node:child_process';
import {
  chmodSync,
  cpSync,
  lstatSync,
  mkdirSync,
  readdirSync,
  renameSync,
  rmSync,
  symlinkSync,
  utimesSync,
} from 'node:fs';
import { join, sep } from 'node:path';
import { describe, expect, test } from 'vitest';
import { intercepted, systemError, withFault } from '../../test/disk-faults.ts';
import { folder, readFiles, writeFiles } from '../../test/helpers.ts';
import { UsageError } from '../problems/problem.ts';
import { publishFolder, recoverFolder } from './publish-folder.ts';

const first = { 'index.html': 'one', 'gone/index.html': 'one', 'talk/index.html': 'one', turns: 'one' };
const second = { 'index.html': 'two', 'added/index.html': 'two', 'talk/index.html': 'two', 'turns/index.html': 'two' };
const own = { CNAME: 'example.org', 'talk/handout.pdf': 'mine', '.git/HEAD': 'ref' };
const ownEntries = [...Object.keys(own), '.git', '.git/refs', 'talk/empty', 'link'];

/** The files of an output folder, but for its marker. */
const contents = (out) =>
  Object.fromEntries(
    Object.entries(readFiles(out))
      .map(([path, text]) => [path.replaceAll(sep, '/'), text])
      .filter(([path]) => path !== '.lectern'),
  );

const factsOf = (out) =>
  ownEntries.map((path) => {
    const { ino, mode, mtimeMs } = lstatSync(join(out, path));
    return { path, ino, mode, mtimeMs };
  });

/** An output folder as version 0.1.0 wrote it, to which the user has added. */
function published() {
  const parent = folder();
  const out = join(parent, 'dist');
  writeFiles(out, { ...first, ...own, '.lectern': JSON.stringify({ base: '/', files: Object.keys(first) }) });
  for (const path of ['.git/refs', 'talk/empty']) mkdirSync(join(out, path));
  symlinkSync(folder(), join(out, 'link'), 'junction');
  chmodSync(join(out, 'CNAME'), 0o400);
  chmodSync(join(out, 'talk/empty'), 0o750);
  utimesSync(join(out, '.git'), 1000, 1000);
  return { parent, out, facts: factsOf(out) };
}

const asMountPoint =
  (out) =>
  (name, [from]) => {
    if (name === 'renameSync' && from === out) throw systemError('EXDEV');
  };
const fromAnotherDisk =
  (out, finished) =>
  (...call) =>
    asMountPoint(finished)(...call);

describe.each([
  ['a plain folder', () => undefined],
  ['a folder on another disk', fromAnotherDisk],
  ['a mount point', asMountPoint],
])('%s', (_, setting) => {
  test.each(['failure', 'kill'])("a %s at any step loses nothing of the user's, and leaves no stale page", (kind) => {
    let step = 1;
    for (; ; step++) {
      const { parent, out, facts } = published();
      const finished = folder(second);
      const { error, wasReached } = withFault(kind, step, () => publishFolder(finished, out), setting(out, finished));
      if (error) expect(error).toBeInstanceOf(UsageError);
      if (kind === 'kill') recoverFolder(out);
      expect(factsOf(out), `step ${step}`).toEqual(facts);
      const whole = error ? [first, second] : [second];
      if (!error || setting !== asMountPoint)
        expect(
          whole.map((site) => ({ ...site, ...own })),
          `step ${step}`,
        ).toContainEqual(contents(out));

      const third = folder({ 'index.html': 'three' });
      expect(intercepted(setting(out, third) ?? (() => undefined), () => publishFolder(third, out))).toBeUndefined();
      expect(contents(out), `step ${step}`).toEqual({ 'index.html': 'three', ...own });
      expect(factsOf(out)).toEqual(facts);
      expect(readdirSync(parent)).toEqual(['dist']);
      expect(readdirSync(out)).not.toContain('gone');
      if (!wasReached) break;
    }
    expect(step).toBeGreaterThan(10);
  });

  test("an entry of the user's gives way to the site under another name, unless it is the same", () => {
    const { out } = published();
    const site = { CNAME: 'other.org', 'talk/handout.pdf': 'mine', 'link/index.html': 'two' };
    const finished = folder({ ...site, '.git': 'gitdir: elsewhere' });
    let displaced;
    intercepted(setting(out, finished) ?? (() => undefined), () => (displaced = publishFolder(finished, out)));
    expect(displaced.map(({ to }) => to).sort()).toEqual(['CNAME.kept', 'link.kept']);
    expect(contents(out)).toEqual({ ...own, ...site, 'CNAME.kept': 'example.org' });
  });
});

test("a process that is killed at any step loses nothing of the user's", () => {
  const script = `
    import { intercepted } from '${new URL('../../test/disk-faults.ts', import.meta.url)}';
    import { publishFolder } from '${new URL('publish-folder.ts', import.meta.url)}';
    let [, finished, out, left] = process.argv;
    const error = intercepted(() => --left || process.kill(process.pid, 'SIGKILL'), () => publishFolder(finished, out));
    console.log(error ?? 'done');`;
  // A killed process stores no compiled code, so a run that ends by itself fills the cache first.
  const env = { ...process.env, NODE_COMPILE_CACHE: folder() };
  const argsFor = (out, step) => ['--input-type=module', '--eval', script, folder(second), out, String(step)];
  spawnSync(process.execPath, argsFor(published().out, Infinity), { env });
  let step = 1;
  for (; ; step++) {
    const { parent, out, facts } = published();
    const run = spawnSync(process.execPath, argsFor(out, step), { encoding: 'utf8', env });
    expect(run.stderr).not.toContain('Error');
    recoverFolder(out);
    expect([first, second].map((site) => ({ ...site, ...own }))).toContainEqual(contents(out));
    expect([factsOf(out), readdirSync(parent)], `step ${step}`).toEqual([facts, ['dist']]);
    if (!run.stdout) continue;
    expect(run.stdout).toBe('done\n');
    break;
  }
  expect(step).toBeGreaterThan(10);
});

test('a read-only folder stays so, and a link in the place of a page is kept', () => {
  const { out } = published();
  chmodSync(join(out, 'talk/empty'), 0o500);
  rmSync(join(out, 'turns'));
  renameSync(join(out, 'link'), join(out, 'turns'));
  const { mode } = lstatSync(join(out, 'talk/empty'));
  publishFolder(folder({ 'index.html': 'two' }), out);
  expect([lstatSync(join(out, 'talk/empty')).mode, lstatSync(join(out, 'turns')).isSymbolicLink()]).toEqual([
    mode,
    true,
  ]);
});

test('a build that puts its folder there between the two renames is replaced, and nothing is lost', () => {
  const { parent, out, facts } = published();
  const rival = [folder({ 'rival.html': '', '.lectern': '{"base":"/","files":["rival.html"]}' })];
  const overtake = (name, [, to]) => {
    if (name === 'renameSync' && to === out && rival.length) renameSync(rival.pop(), out);
  };
  expect(intercepted(overtake, () => publishFolder(folder(second), out))).toBeUndefined();
  expect([rival, contents(out), factsOf(out), readdirSync(parent)]).toEqual([
    [],
    { ...second, ...own },
    facts,
    ['dist'],
  ]);
});

describe('what version 0.1.0 left when it was killed', () => {
  const left = (parent, stage, pid = 2 ** 30) => join(parent, `.dist.lectern-${stage}-${pid}`);

  test.each([false, true])('between its renames is restored (with a new empty folder: %s)', (isRemade) => {
    const { parent, out, facts } = published();
    renameSync(out, left(parent, 'old'));
    writeFiles(left(parent, 'new'), { ...second, ...own });
    if (isRemade) mkdirSync(out);
    publishFolder(folder(second), out);
    expect([contents(out), factsOf(out), readdirSync(parent)]).toEqual([{ ...second, ...own }, facts, ['dist']]);
  });

  test("while it deleted the old folder does not pass for the user's", () => {
    const { parent, out } = published();
    cpSync(join(out, 'gone'), join(left(parent, 'old'), 'gone'), { recursive: true });
    publishFolder(folder(second), out);
    expect([contents(out), readdirSync(parent)]).toEqual([{ ...second, ...own }, ['dist']]);
  });

  test('is not confused with the folder of a build that is still running', () => {
    const { parent, out } = published();
    writeFiles(left(parent, 'new', process.ppid), second);
    recoverFolder(out);
    expect(contents(left(parent, 'new', process.ppid))).toEqual(second);
  });
});
