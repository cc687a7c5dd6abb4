import { randomUUID } from 'node:crypto';
import { readdirSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { documentExtension } from '../site/urls.ts';
import { hash } from './cache.ts';

const mostFiles = 50_000;

/**
 * Changes when a file of the project does, other than a document: a script may import or run any of them. Installed
 * packages count by their folder and the lock file. A project too large to look through is never the same twice.
 */
export function stateOfProject(root: string): string {
  const states: unknown[] = [];
  const folders = [root];
  for (const folder of folders) {
    for (const entry of entriesOf(folder)) {
      if (entry.name.startsWith('.') || documentExtension.test(entry.name)) continue;
      const path = join(folder, entry.name);
      if (entry.isDirectory() && entry.name !== 'node_modules') folders.push(path);
      else states.push(stateOfEntry(path));
    }
    if (states.length > mostFiles) return randomUUID();
  }
  return hash(states);
}

function entriesOf(folder: string) {
  try {
    return readdirSync(folder, { withFileTypes: true });
  } catch {
    return []; // What cannot be read, a snippet cannot read either.
  }
}

function stateOfEntry(path: string): unknown {
  try {
    const { size, mtimeMs } = statSync(path);
    return [path, size, mtimeMs];
  } catch {
    return path;
  }
}
