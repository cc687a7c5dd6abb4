// The kinds of pattern with which other tools' configs name files. A folder's path ends with a slash.
import ignore from 'ignore';
import picomatch from 'picomatch';

export type PathTest = (path: string) => boolean;

/** `a`, `a/b` and `a/b/c.md`, for `a/b/c.md`. */
export function pathsDownTo(path: string): string[] {
  const names = path.split('/').filter(Boolean);
  return names.map((_, index) => names.slice(0, index + 1).join('/'));
}

/** `a/b` for `./a/b/` and for `/a/b`. */
export const plainPattern = (pattern: string): string => pattern.replace(/^\.?\/|\/$/g, '');

/** `!a.md` is negated. `!(a).md` is a pattern for all other names. */
const isNegated = (pattern: string): boolean => pattern.startsWith('!') && !pattern.startsWith('!(');

function anyGlob(patterns: string[]): PathTest {
  const test = picomatch(patterns.map(plainPattern).filter(Boolean), { dot: true });
  return (path) => test(path);
}

/** Tests for what a list of globs excludes. A glob for a folder covers all that it holds, and nothing is taken back. */
export function excludedByGlobs(patterns: string[]): PathTest {
  const matches = anyGlob(patterns.filter((pattern) => !isNegated(pattern)));
  return (path) => pathsDownTo(path).some(matches);
}

/** Tests for the files that a list of globs to include leaves out. */
export function notIncludedByGlobs(patterns: string[]): PathTest {
  const isIncluded = anyGlob(patterns.filter((pattern) => !isNegated(pattern)));
  const isTakenBack = excludedByGlobs(patterns.filter(isNegated).map((pattern) => pattern.slice(1)));
  return (path) => isTakenBack(path) || (!path.endsWith('/') && !isIncluded(path));
}

/** Tests for what the lines of a .gitignore would cover. */
export function excludedAsByGit(lines: string[]): PathTest {
  const rules = ignore({ ignorecase: false, allowRelativePaths: true }).add(lines);
  return (path) => rules.ignores(path);
}

/** Tests as `fnmatch` does in Ruby and Python, where `*` also matches a slash and braces mean nothing. */
export function matchedAsByFnmatch(patterns: string[]): PathTest {
  const options = { bash: true, dot: true, nobrace: true, noextglob: true, nonegate: true, posix: true };
  const test = picomatch(patterns.filter(Boolean), { ...options, fastpaths: false });
  return (path) => test(path);
}
