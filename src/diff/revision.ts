import { execFile } from 'node:child_process';
import { existsSync, mkdirSync, realpathSync, statSync, symlinkSync } from 'node:fs';
import { devNull } from 'node:os';
import { basename, dirname, join, relative, sep } from 'node:path';
import { promisify } from 'node:util';
import { displayPath } from '../problems/print.ts';
import { UsageError } from '../problems/problem.ts';
import { isInside } from '../input/project-files.ts';

export interface Revision {
  /** The ref as the user wrote it, with its commit. */
  name: string;
  /** Where a path of the working tree is in the copy. It need not exist there. */
  pathOf: (path: string) => string;
}

/** Copies the files of a commit into `scratch`, through an index of its own. The repository is only read. */
export async function copyRevision(target: string, ref: string, scratch: string): Promise<Revision> {
  const folder = statSync(target).isFile() ? dirname(target) : target;
  const settings = [
    'core.splitIndex=false',
    'core.fsmonitor=false',
    'core.sparseCheckout=false',
    `core.hooksPath=${devNull}`,
  ];
  const git = async (cwd: string, args: string[], failure: string): Promise<string> => {
    try {
      const env = { ...process.env, GIT_INDEX_FILE: join(scratch, 'index') };
      const flags = settings.flatMap((setting) => ['-c', setting]);
      return (await promisify(execFile)('git', [...flags, ...args], { cwd, env })).stdout.replace(/\n$/, '');
    } catch (error) {
      const { code, stderr = '' } = error as { code?: string; stderr?: string };
      if (code === 'ENOENT') throw new UsageError('This needs git, and none was found on the PATH.');
      throw new UsageError(`${failure}\n${stderr}`.trim());
    }
  };
  const root = realpathSync(
    await git(folder, ['rev-parse', '--show-toplevel'], `${displayPath(target)} is not in a git repository.`),
  );
  const commit = await git(
    root,
    ['rev-parse', '--quiet', '--verify', '--end-of-options', `${ref}^{commit}`],
    `There is no commit "${ref}". Use a branch, a tag or a commit. In a shallow clone, fetch it first.`,
  );
  // Under the repository's own name, which a site's title and its kinds of document may depend on.
  const copy = join(scratch, 'tree', basename(root));
  // The project ends at this mark, as it does in the working tree.
  mkdirSync(join(copy, '.git'), { recursive: true });
  await git(root, ['read-tree', commit], `git cannot read ${ref}.`);
  await git(root, ['checkout-index', '--all', `--prefix=${copy}${sep}`], `git cannot copy the files of ${ref}.`);

  const pathOf = (path: string): string => (isInside(root, path) ? join(copy, relative(root, path)) : path);
  // The old config and components take their packages from what is installed now.
  for (let above = folder; isInside(root, above); above = dirname(above)) {
    const modules = join(above, 'node_modules');
    if (existsSync(modules) && existsSync(pathOf(above)) && !existsSync(pathOf(modules)))
      symlinkSync(modules, pathOf(modules), 'junction');
    if (above === root) break;
  }
  return { name: commit.startsWith(ref) ? commit.slice(0, 7) : `${ref} (${commit.slice(0, 7)})`, pathOf };
}
