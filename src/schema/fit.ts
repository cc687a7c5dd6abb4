// A schema is written for the front matter, but an entry's data also holds what Lectern has added and tidied. So where
// a schema refuses that, it gets the author's own value, and only the author's mistakes are left.
import { isDeepStrictEqual } from 'node:util';
import type { z } from 'astro/zod';
import type { EntryData } from './entry.ts';
import type { Candidate, Issue, KeyPath } from './protocol.ts';

type ZodIssue = z.core.$ZodIssue;

export interface Fitted {
  input: EntryData;
  /** What the schema has made of the input, if it took it. */
  output?: unknown;
  issues: Issue[];
}

/** What Lectern puts in for a key that the author has left out. */
const blanks: EntryData = { authors: [], tags: [], draft: false, present: true };

/** Matches what YAML takes for a date, with or without a time. */
const yamlDate = /^\d{4}-\d\d-\d\d($|[Tt ]+\d)/;

/** A value changes at most twice: to what was written, and then to a date. */
const mostTries = 4;

/** Parses a document's data, in the form that suits the schema. */
export async function fit(schema: z.ZodType, { data, written }: Candidate): Promise<Fitted> {
  const input = structuredClone(data);
  for (const key of [...Object.keys(blanks), 'description']) {
    const isFilledIn = !(key in written) && (key === 'description' || isDeepStrictEqual(data[key], blanks[key]));
    if (isFilledIn && (await hasDefault(schema, key))) delete input[key];
  }
  const restored = new Set<string>();
  for (let tries = 1; ; tries++) {
    const result = await schema.safeParseAsync(input);
    if (result.success) return { input, output: result.data, issues: [] };
    const { issues } = result.error;
    const before = structuredClone(input);
    if (tries < mostTries) for (const issue of issues) adjust(input, issue, written, restored);
    if (isDeepStrictEqual(before, input)) return { input, issues: issues.flatMap((issue) => describe(issue, input)) };
  }
}

/** Whether the schema has a value of its own for a key that is left out. */
async function hasDefault(schema: z.ZodType, key: string): Promise<boolean> {
  // A schema with a transform is a pipe, which begins with the object.
  const { in: start, shape } = schema as { in?: z.ZodType; shape?: Record<string, z.ZodType> };
  if (start) return hasDefault(start, key);
  const field = shape?.[key];
  if (field?._zod.optin === undefined) return false;
  const result = await field.safeParseAsync(undefined);
  return result.data !== undefined;
}

/** Changes the input, if the issue is not the author's doing. `restored` are the keys that are as written already. */
function adjust(input: EntryData, issue: ZodIssue, written: EntryData, restored: Set<string>): void {
  const path = issue.path as KeyPath;
  if (issue.code === 'unrecognized_keys' && !path.length) {
    for (const key of issue.keys) if (!(key in written)) delete input[key];
    return;
  }
  const key = String(path[0]);
  if (path.length && !restored.has(key)) {
    restored.add(key);
    if (key in written && !isDeepStrictEqual(input[key], written[key])) {
      input[key] = structuredClone(written[key]);
      return;
    }
    // A blank that the schema refuses, such as an empty list, is a key that is left out.
    if (!(key in written) && key in blanks && isDeepStrictEqual(input[key], blanks[key])) {
      delete input[key];
      return;
    }
  }
  const value = valueAt(input, path);
  if (expectsDate(issue) && typeof value === 'string' && yamlDate.test(value)) {
    const date = dateOf(value);
    const parent = valueAt(input, path.slice(0, -1)) as EntryData;
    if (!Number.isNaN(date.getTime())) parent[String(path.at(-1))] = date;
  }
}

function expectsDate(issue: ZodIssue): boolean {
  if (issue.code === 'invalid_union') return issue.errors.flat().some(expectsDate);
  return issue.code === 'invalid_type' && issue.expected === 'date';
}

/** To YAML, a time without a zone is in UTC. */
function dateOf(text: string): Date {
  const lacksZone = /[Tt ]\d\d?:[\d:.]+$/.test(text);
  return new Date(lacksZone ? `${text}Z` : text);
}

function valueAt(data: unknown, path: KeyPath): unknown {
  let value = data;
  for (const key of path) value = (value as EntryData | null | undefined)?.[key];
  return value;
}

function describe(issue: ZodIssue, input: EntryData): Issue[] {
  const path = issue.path as KeyPath;
  const { message } = issue;
  if (issue.code === 'unrecognized_keys')
    return issue.keys.map((key) => ({ kind: 'unknown', path: [...path, key], message }));
  const isMissing = issue.code !== 'custom' && valueAt(input, path) === undefined;
  return [{ kind: isMissing ? 'missing' : 'invalid', path, message }];
}
