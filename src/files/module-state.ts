import { hash } from 'node:crypto';
import { readFileSync } from 'node:fs';

const prefix = 'module ';

/** Tells one version of a plugin's module from the next. Unlike a document's files, it may lie outside the project. */
export function stateOfModule(file: string): string {
  try {
    return prefix + hash('sha1', readFileSync(file));
  } catch {
    return `${prefix}missing`;
  }
}

export const isStateOfModule = (state: string): boolean => state.startsWith(prefix);
