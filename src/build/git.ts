import { execFile } from 'node:child_process';
import { realpathSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { promisify } from 'node:util';

export interface History {
  /** The date of each file's last commit, by its absolute path. */
  updated: Map<string, string>;
  /** Where the files below `root` can be edited, if the remote is on GitHub or GitLab. */
  editing?: { root: string; url: string };
  /** The name that its remote gives the repository. */
  repository?: string;
}

/** What git knows of a folder. Outside a repository, or without git, that is nothing. */
export async function readHistory(folder: string): Promise<History> {
  const git = (...args: string[]): Promise<string> =>
    promisify(execFile)('git', args, { cwd: folder, maxBuffer: 2 ** 28 }).then(
      ({ stdout }) => stdout.trim(),
      () => '',
    );
  const updated = new Map<string, string>();
  const [inWorkTree, wayUp = ''] = (await git('rev-parse', '--is-inside-work-tree', '--show-cdup')).split('\n');
  if (inWorkTree !== 'true') return { updated };
  // The root is spelt as the folder is. On Windows, git's own spelling may differ in case or in short names (RUNNER~1).
  const root = resolve(realpathSync(folder), wayUp);
  const [log, remote, head] = await Promise.all([
    git(
      'log',
      '-z',
      '--format=%x01%cs',
      '--name-only',
      '--no-renames',
      '--no-show-signature',
      '--max-count=10000',
      '--',
      '.',
    ),
    git('config', '--get', 'remote.origin.url'),
    git('symbolic-ref', '--short', 'refs/remotes/origin/HEAD'),
  ]);
  for (const commit of log.split('\x01').reverse()) {
    const [date, ...names] = commit.split('\0');
    for (const name of names) if (name.trim()) updated.set(join(root, name.replace(/^\n/, '')), date!);
  }
  // Only the host and the path are taken: a remote's address may hold a token.
  const [, host, repository] = /[/@](github\.com|gitlab\.com)[:/](.+?)(?:\.git)?\/?$/.exec(remote) ?? [];
  const url = `https://${host}/${repository}/${host === 'gitlab.com' ? '-/' : ''}edit/${head.replace('origin/', '') || 'main'}/`;
  return { updated, editing: host ? { root, url } : undefined, repository: repository?.split('/').at(-1) };
}
