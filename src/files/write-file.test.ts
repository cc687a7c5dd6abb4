import { chmodSync, lstatSync, readdirSync, readFileSync, statSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test, vi } from 'vitest';
import { intercepted, systemError, withFault } from '../../test/disk-faults.ts';
import { folder, readFiles } from '../../test/helpers.ts';
import { absent, ChangedError, stateOf, writeFile, writeFiles } from './write-file.ts';

test.each(['failure', 'kill'])('after a %s at any step, the file is whole, and the next write clears up', (kind) => {
  let step = 1;
  for (; ; step++) {
    const root = folder({ 'a.md': 'old text' });
    const file = join(root, 'a.md');
    const { error, wasReached } = withFault(kind, step, () => writeFile(file, 'new text', stateOf(file)));
    expect(readFileSync(file, 'utf8')).toBe(error ? 'old text' : 'new text');
    if (kind === 'failure') expect(readdirSync(root)).toEqual(['a.md']);
    writeFile(file, 'last');
    expect(readFiles(root)).toEqual({ 'a.md': 'last' });
    if (!wasReached) break;
  }
  expect(step).toBeGreaterThan(3);
});

test('one file that has changed or appeared since it was read stops them all', () => {
  const root = folder({ a: 'old', b: 'old' });
  const files = ['a', 'b']
    .map((name) => join(root, name))
    .map((path) => ({ path, content: 'new', expected: stateOf(path) }));
  writeFileSync(join(root, 'b'), 'odd');
  expect(() => writeFiles(files)).toThrow(ChangedError);
  expect(() => writeFile(join(root, 'a'), 'new', absent)).toThrow(ChangedError);
  expect(readFiles(root)).toEqual({ a: 'old', b: 'odd' });
});

test.skipIf(process.platform === 'win32')('the mode stays, and a link is followed even if it leads nowhere yet', () => {
  const root = folder({ 'real/a': 'old' });
  chmodSync(join(root, 'real/a'), 0o750);
  for (const name of ['a', 'b']) {
    symlinkSync(`real/${name}`, join(root, name));
    writeFile(join(root, name), 'new');
    expect(lstatSync(join(root, name)).isSymbolicLink()).toBe(true);
  }
  expect(readFiles(root)).toEqual({ 'real/a': 'new', 'real/b': 'new' });
  expect(statSync(join(root, 'a')).mode & 0o777).toBe(0o750);
});

test.each([
  ['win32', 'new'],
  ['linux', 'old'],
])('on %s, a file that is busy for a moment ends up %s', (platform, text) => {
  const root = folder({ a: 'old' });
  const mock = vi.spyOn(process, 'platform', 'get').mockReturnValue(platform);
  onTestFinished(() => mock.mockRestore());
  const codes = ['EPERM', 'EBUSY'];
  const busy = (name) => {
    if (name === 'renameSync' && codes.length) throw systemError(codes.pop());
  };
  intercepted(busy, () => writeFile(join(root, 'a'), 'new'));
  expect(readFiles(root)).toEqual({ a: text });
});
