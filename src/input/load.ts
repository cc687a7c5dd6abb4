import { statSync } from 'node:fs';
import { readSource } from '../files/unsaved.ts';
import type { Problem } from '../problems/problem.ts';
import { decode } from './decode.ts';
import { limits } from './limits.ts';
import { problemAt } from './lines.ts';
import type { ProjectFiles } from './project-files.ts';

/** A file's text, or nothing if it cannot be read. What is wrong with its content goes into `problems`. */
export function loadText(file: string, files: ProjectFiles, problems: Problem[]): string | undefined {
  const start = { file, line: 1, column: 1 };
  const bytes = files.read(file);
  const size = bytes?.length ?? (files.escapes(file) ? 0 : sizeOf(file));
  if (size > limits.bytes) {
    const message = `This file is too large: ${(size / 2 ** 20).toFixed(1)} MB, and the limit is ${limits.bytes / 2 ** 20} MB.`;
    problems.push(problemAt(start, 'error', message, 'Split it, and keep images in separate files.'));
    return '';
  }
  if (!bytes) return undefined;
  const { text, guess, binary } = decode(bytes);
  if (binary) {
    const fix = 'Save it as plain text in UTF-8, or give it another extension.';
    problems.push(problemAt(start, 'error', 'This is a binary file, not text.', fix));
  }
  if (guess) {
    const before = text.slice(0, Math.max(0, text.search(/\P{ASCII}/u))).split('\n');
    const location = { file, line: before.length, column: before.at(-1)!.length + 1 };
    const message = `This file is not UTF-8. Its encoding was guessed to be ${guess}.`;
    problems.push(problemAt(location, 'warning', message, 'Check its accents and symbols, and save it as UTF-8.'));
  }
  // Unicode keeps these characters for a program's own use, and Lectern's placeholders are made of them.
  return text.replace(/[\uFDD0-\uFDEF]/g, '\uFFFD');
}

/** Like `loadText`, for a file that is not a document, such as a config or a style sheet. Nothing is reported. */
export function readText(file: string, files: ProjectFiles): string | undefined {
  const bytes = files.read(file);
  return bytes && decode(bytes).text;
}

/** The lines of any file, as the editor has them. A folder or an unreadable file has none. */
export function readLines(file: string): string[] {
  try {
    return decode(readSource(file)).text.split('\n');
  } catch {
    return [];
  }
}

function sizeOf(file: string): number {
  try {
    return statSync(file).size;
  } catch {
    return 0;
  }
}
