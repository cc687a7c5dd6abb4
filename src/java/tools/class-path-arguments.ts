import { writeFileSync } from 'node:fs';
import { delimiter, join } from 'node:path';

/** Windows allows 32,767 characters in a whole command line. */
const longestClassPath = 24_000;

/** The arguments that give java a class path. One too long for a command line goes into a file in `folder`. */
export function classPathArguments(entries: string[], folder: string): string[] {
  const classPath = entries.join(delimiter);
  if (classPath.length <= longestClassPath) return ['-cp', classPath];
  const file = join(folder, 'class-path.txt');
  writeFileSync(file, `-cp "${classPath.replace(/["\\]/g, '\\$&')}"`);
  return [`@${file}`];
}
