// Tells whether the files and variables that a bundle was made from are still the same.
import { hash } from 'node:crypto';
import { readFileSync, statSync } from 'node:fs';
import { sep } from 'node:path';

export interface Inputs {
  /** The state of each file that the bundler read, or would have read if it had been there. */
  files: Map<string, string>;
  /** What the code may read from `import.meta.env`. The bundler writes the variables of those names into it. */
  words: Set<string>;
  /** The `stateOfVariables`. */
  variables: string;
}

export const isInstalled = (path: string): boolean => path.includes(`${sep}node_modules${sep}`);

/** An installed file is known by its size and time, as there are hundreds. The author's are known by their bytes. */
export function stateOfFile(path: string): string {
  try {
    const stats = statSync(path, { throwIfNoEntry: false });
    if (!stats?.isFile()) return 'none';
    return isInstalled(path) ? `${stats.size} ${stats.mtimeMs}` : hash('sha1', readFileSync(path));
  } catch {
    return 'none';
  }
}

export function stateOfVariables(words: Set<string>): string {
  const isSeen = (name: string): boolean => words.has(name) || name.startsWith('PUBLIC_') || name.startsWith('VITE_');
  const names = Object.keys(process.env).filter(isSeen).sort();
  return hash('sha1', JSON.stringify(names.map((name) => [name, process.env[name]])));
}

export function areUnchanged({ files, words, variables }: Inputs): boolean {
  if (stateOfVariables(words) !== variables) return false;
  return files.entries().every(([path, state]) => stateOfFile(path) === state);
}
