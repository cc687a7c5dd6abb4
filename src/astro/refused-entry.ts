import { resolve } from 'node:path';
import { messageOf, type Problem } from '../problems/problem.ts';
import { problemAt } from '../input/lines.ts';
import { placeOfKey } from '../schema/problems.ts';

/** Matches a line of Astro's message that names a key: `  **author.name**: Required`. */
const keyLine = /^ +\*\*(.*?)\*\*: (?:\*\*.*?\*\*: )?(.*)$/gm;

/** If Astro itself has found that an entry does not match its schema, that as a problem at the entry's first wrong key. */
export function refusedEntry(thrown: unknown, root: string): Problem | undefined {
  const { name, loc } = (thrown ?? {}) as { name?: string; loc?: { file?: string } };
  if (name !== 'InvalidContentEntryDataError' || !loc?.file) return undefined;
  const said = messageOf(thrown);
  const issues = Array.from(said.matchAll(keyLine), ([, key = '', reason = '']) => ({ key, reason }));
  const [, collection, id] = /^\*\*(.*?) → (.*?)\*\*/.exec(said) ?? [];
  const reasons = issues.map(({ key, reason }) => (key ? `"${key}": ${reason}` : reason));
  const message = `The entry "${id}" does not match the schema of "${collection}". ${reasons.join('\n')}`;
  const place = placeOfKey({ file: resolve(root, loc.file) }, issues[0]?.key.split('.') ?? []);
  return problemAt(place, 'error', message, 'Fix the entry, or change the schema in the content config.');
}
