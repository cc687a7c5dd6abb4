// The text that an editor holds in the place of a file. Only the language server sets any.
import { AsyncLocalStorage } from 'node:async_hooks';
import { readFileSync } from 'node:fs';
import { realPath } from './paths.ts';

/** By the file's path, with links resolved. Each thread has its own. */
export const unsavedTexts = new Map<string, string>();

const trial = new AsyncLocalStorage<{ file: string; text: string }>();

/** Does some work as if the editor held another text for a file. Other work at the same time does not see it. */
export function withTrialText<Result>(file: string, text: string, work: () => Result): Result {
  return trial.run({ file: realPath(file), text }, work);
}

/** What the editor holds for a file, if it has the file open. */
export function unsavedBytes(file: string): Buffer | undefined {
  if (unsavedTexts.size === 0) return undefined;
  const tried = trial.getStore();
  if (tried && tried.file === realPath(file)) return Buffer.from(tried.text);
  const text = unsavedTexts.get(file) ?? unsavedTexts.get(realPath(file));
  return text === undefined ? undefined : Buffer.from(text);
}

/** The bytes of an author's file, as the author now sees it. */
export function readSource(file: string): Buffer {
  return unsavedBytes(file) ?? readFileSync(file);
}
