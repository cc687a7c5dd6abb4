import { join } from 'node:path';
import { ProjectFiles } from '../src/source/project-files.ts';
import { readSource } from '../src/source/read-source.ts';
import { folder } from './helpers.ts';

/** Reads the first of the given files, or a text as `a.md`. */
export function read(input, options = {}) {
  const files = typeof input === 'string' || input instanceof Uint8Array ? { 'a.md': input } : input;
  const root = folder(files);
  const file = join(root, Object.keys(files)[0]);
  return readSource(file, { files: new ProjectFiles(root), contentRoot: root, inDecks: false, ...options });
}

/** Problems as `line severity message fix`. */
export const told = ({ problems }) => problems.map((p) => `${p.line} ${p.severity} ${p.message} ${p.fix ?? ''}`);
