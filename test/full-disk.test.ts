import { execFile, spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { command, environment, folder } from './helpers.ts';

/** Runs a program where the folder `disk` is a disk of 100 kB. Only that program sees it, and it goes with it. */
const onSmallDisk = (disk: string, ...program: string[]) => [
  ...['--map-root-user', '--mount', 'sh', '-c', 'mount -t tmpfs -o size=100k tmpfs "$0" && exec "$@"'],
  ...[disk, ...program],
];
const canMount = spawnSync('unshare', onSmallDisk(folder(), 'true')).status === 0;

const page = { 'content/a.md': '# A' };
const program = { 'content/a.mdx': '# A\n\n{1 + 1}' };

test.runIf(canMount).each([
  ['the output', page, false, /^Cannot write to small\/dist: the disk is full/],
  ['the temporary folder', page, true, /^Cannot write to the temporary folder .*small: the disk is full.*TMPDIR/],
  ["Astro's temporary folder", program, true, /^Cannot write to the temporary folder .*small: the disk is full/],
])('a full disk under %s is named as the cause', async (_, files, isTemporary, message) => {
  const cwd = folder({ ...files, 'small/.keep': '' });
  const disk = join(cwd, 'small');
  const args = onSmallDisk(disk, process.execPath, command, 'build', '--out', isTemporary ? 'dist' : 'small/dist');
  const env = { ...environment, ...(isTemporary && { TMPDIR: disk }) };
  const { status, stderr } = await new Promise<{ status: unknown; stderr: string }>((resolve) =>
    execFile('unshare', args, { cwd, env }, (error, _, stderr) => resolve({ status: error?.code, stderr })),
  );
  expect(stderr.trim().split('\n').at(-1)).toMatch(message);
  expect(status).toBe(2);
});
