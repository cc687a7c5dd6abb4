import { readFileSync } from 'node:fs';
import type { Location } from '../problems/problem.ts';

/** Where a text first stands in a file, in quotes if it does so anywhere. Failing that, the start of the file. */
export function placeOfText(file: string, text: string): Location {
  let source = '';
  try {
    source = readFileSync(file, 'utf8');
  } catch {
    // The options were not read from a file.
  }
  const offset = [`'${text}'`, `"${text}"`, text].map((each) => source.indexOf(each)).find((index) => index >= 0) ?? 0;
  const before = source.slice(0, offset);
  return { file, line: before.split('\n').length, column: offset - before.lastIndexOf('\n') };
}
