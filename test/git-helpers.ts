import { execFileSync } from 'node:child_process';

const settings = ['user.name=Test', 'user.email=test@example.org', 'commit.gpgsign=false', 'maintenance.auto=false'];
const flags = settings.flatMap((setting) => ['-c', setting]);

/** Runs git, and gives what it prints. A commit has the date 6 May 2025. */
export function git(cwd: string, ...args: string[]): string {
  const env = { ...process.env, GIT_COMMITTER_DATE: '2025-05-06T12:00:00Z' };
  return execFileSync('git', [...flags, ...args], { cwd, env, encoding: 'utf8', stdio: 'pipe' });
}

/** Commits all that a folder holds to the branch `main` of a new repository, and gives the folder. */
export function commit(cwd: string): string {
  git(cwd, 'init', '--initial-branch=main');
  git(cwd, 'add', '.');
  git(cwd, 'commit', '-m', 'Start');
  return cwd;
}
