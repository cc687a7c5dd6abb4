// Puts what a schema refuses into words, at the key that it is about.
import { basename } from 'node:path';
import { readSource } from '../files/unsaved.ts';
import { decode } from '../input/decode.ts';
import { splitHead } from '../input/head.ts';
import { problemAt, toLines } from '../input/lines.ts';
import { didYouMean, nearMatch } from '../problems/near-match.ts';
import type { Location, Problem } from '../problems/problem.ts';
import type { Issue, KeyPath, Reference } from './protocol.ts';

/** A document's file, and its text if that is not saved yet. */
export interface Source {
  file: string;
  text?: string;
}

function textOf({ file, text }: Source): string {
  try {
    return text ?? decode(readSource(file)).text;
  } catch {
    return ''; // The compiler reports a file that cannot be read.
  }
}

/** The place of the key, else of the nearest key above it, else the start of the file. */
export function placeOfKey(source: Source, path: KeyPath): Location {
  const { places } = splitHead(toLines(textOf(source), source.file)).settings;
  for (let length = path.length; length > 0; length--) {
    const place = places.get(path.slice(0, length).join('.'));
    if (place) return place;
  }
  return { file: source.file, line: 1, column: 1 };
}

const asSentence = (text: string): string => (/[.!?]$/.test(text) ? text : `${text}.`);

export function issueProblem(source: Source, issue: Issue, collection: string, config: string): Problem {
  const key = `"${issue.path.join('.')}"`;
  const schema = `the schema of "${collection}"`;
  const orSchema = `or change the schema in ${basename(config)}.`;
  const report = (message: string, fix: string): Problem =>
    problemAt(placeOfKey(source, issue.path), 'error', message, `${fix}, ${orSchema}`);
  const reason = asSentence(issue.message.replace(/^Invalid (input|option): /, ''));

  if (issue.kind === 'unknown') return report(`${key} in the front matter is not a key of ${schema}.`, 'Remove it');
  if (issue.kind === 'missing') {
    // Only a message of the schema's author says more than that the key is missing.
    const more = issue.message.startsWith('Invalid ') ? '' : ` ${reason}`;
    return report(`The front matter has no ${key}, which ${schema} requires.${more}`, `Add ${key}`);
  }
  if (!issue.path.length) return report(`The front matter does not match ${schema}: ${reason}`, 'Fix the front matter');
  return report(`${key} in the front matter does not match ${schema}: ${reason}`, 'Fix the value');
}

/** Astro builds a site with such a reference too, so it fails only `check`. */
export function referenceProblem(source: Source, { path, collection, id }: Reference, ids: string[]): Problem {
  const match = nearMatch(id, ids);
  const message = `"${path.join('.')}" in the front matter refers to "${id}", but "${collection}" has no such entry.`;
  const fix = match ? didYouMean(id, match) : "Write the document's route without its outer slashes.";
  return problemAt(placeOfKey(source, path), 'check', message, fix);
}

export function configFailure(file: string, reason: string, fix = 'Fix the file.'): Problem {
  return problemAt({ file, line: 1, column: 1 }, 'error', `The content config cannot be used: ${reason}`, fix);
}
