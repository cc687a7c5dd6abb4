// The text that an editor holds in the place of a file. Only the language server sets any.
import { readFileSync } from 'node:fs';
import { realPath } from './paths.ts';

/** By the file's path, with links resolved. Each thread has its own. */
export const unsavedTexts = new Map<string, string>();

/** What the editor holds for a file, if it has the file open. */
export function unsavedBytes(file: string): Buffer | undefined {
  if (unsavedTexts.size === 0) return undefined;
  const text = unsavedTexts.get(file) ?? unsavedTexts.get(realPath(file));
  return text === undefined ? undefined : Buffer.from(text);
}

/** The bytes of an author's file, as the author now sees it. */
export function readSource(file: string): Buffer {
  return unsavedBytes(file) ?? readFileSync(file);
}
