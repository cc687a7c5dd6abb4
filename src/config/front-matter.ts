import { z } from 'zod';
import { suggest } from '../problems/near-match.ts';
import { readDate } from './dates.ts';
import type { JavaSettings } from './java.ts';

export const slideThemes = ['light', 'dark', 'contrast'] as const;
export type SlideTheme = (typeof slideThemes)[number];

export interface FrontMatter {
  title?: string;
  description?: string;
  kind?: 'article' | 'deck';
  /** `lectern`, or the name of a dialect that an adapter reads. */
  dialect?: string;
  /** As `YYYY-MM-DD`. */
  date?: string;
  authors: string[];
  tags: string[];
  order?: number;
  draft: boolean;
  /** Whether the page is reached only by its address, and by links that authors write. */
  unlisted?: boolean;
  lang?: string;
  present: boolean;
  /** One of `slideThemes`, or one of the site's. */
  theme?: string;
  /** With `dollars`, `$x$` is mathematics. */
  math?: 'dollars' | 'none';
  /** Paths are as the author wrote them, relative to the document. */
  java?: Partial<JavaSettings>;
}

// The schema takes scalars as the strings that were typed. A message continues a sentence that begins with the key,
// and its second line is the fix.

const text = z.string('must be text.\nPut it in quotes, on one line.').transform((value) => value.trim());

function read<T>(convert: (value: string, refuse: (reason: string, fix: string) => never) => T): z.ZodType<T> {
  return z.string('must be a single value.\nWrite it on the line of its key.').transform((value, context) =>
    convert(value.trim(), (reason, fix) => {
      context.addIssue(`is "${value.slice(0, 80)}", which ${reason}.\n${fix}`);
      return z.NEVER;
    }),
  );
}

function oneOf<T extends string>(names: readonly T[], aliases: Record<string, NoInfer<T>> = {}): z.ZodType<T> {
  const known = new Map([...names.map((name) => [name, name] as const), ...Object.entries(aliases)]);
  return read((value, refuse) => known.get(value.toLowerCase()) ?? refuse('is not known', suggest(value, names)));
}

const flag = read((value, refuse) => {
  if (/^(true|yes|y|on|1)$/i.test(value)) return true;
  return /^(false|no|n|off|0)$/i.test(value) ? false : refuse('is neither true nor false', 'Write true or false.');
});

const named = z.object({ name: text }).transform(({ name }) => name);

const list = z
  .union(
    [
      text.transform((value) => value.split(/[,;，、]|\s(?=#\S)/)),
      z.array(z.union([text, named])),
      named.transform((name) => [name]),
    ],
    'must be a list of names.\nWrite it like [one, two].',
  )
  .transform((items) => [...new Set(items.map((item) => item.trim()).filter(Boolean))]);

const release = read((value, refuse) => {
  const number = /^(?:java ?)?(?:1\.)?(\d{1,2})$/i.exec(value)?.[1];
  return number ? Number(number) : refuse('is not a Java release', 'Write a number such as 8 or 21.');
});

const repository = read((value, refuse) =>
  /^(?:maven|https?:\/\/\S+)$/.test(value)
    ? value
    : refuse('is not a web address', 'Start it with https://, or write maven.'),
);

const javaKeys = {
  release,
  imports: list,
  sources: list,
  libraries: list,
  repository,
  project: text,
  lenient: flag,
  preview: flag,
  results: flag,
  types: flag,
  live: flag,
};

const java = z
  .strictObject(javaKeys, {
    error: (issue) =>
      issue.code === 'unrecognized_keys'
        ? `has no setting "${issue.keys[0]}".\n${suggest(issue.keys[0]!, Object.keys(javaKeys))}`
        : 'must hold settings.\nWrite it like { release: 17 }.',
  })
  .partial();

export const themeSchema = (names: readonly string[]): z.ZodType<string> =>
  oneOf(names, Object.fromEntries(names.map((name) => [name.toLowerCase(), name])));

/** Each key by itself, so that one bad value does not cost the others. */
export const frontMatterSchema: { [Key in keyof FrontMatter]-?: z.ZodType<FrontMatter[Key]> } = {
  title: text.transform((value) => value.replace(/\s+/g, ' ')),
  description: text,
  kind: oneOf<'article' | 'deck'>(['article', 'deck'], { slides: 'deck', presentation: 'deck', page: 'article' }),
  dialect: text,
  date: read((value, refuse) => {
    const reading = readDate(value);
    return 'date' in reading ? reading.date : refuse(reading.reason, 'Write it as year-month-day, like 2026-12-21.');
  }),
  authors: list,
  tags: list.transform((tags) => tags.map((tag) => tag.replace(/^#(?=\S)/, ''))),
  order: read((value, refuse) =>
    Number.isFinite(Number(value)) ? Number(value) : refuse('is not a number', 'Write a number such as 3.'),
  ),
  draft: flag,
  unlisted: flag,
  lang: read((value, refuse) =>
    /^[a-z]{2,3}([-_][a-z\d]{2,8})*$/i.test(value)
      ? value.replaceAll('_', '-')
      : refuse('is not a language code', 'Write a code such as en or pt-BR.'),
  ),
  present: flag,
  theme: themeSchema(slideThemes),
  // The name of a library also switches `$x$` on.
  math: read((value, refuse) => {
    if (/^(dollars|true|katex|mathjax)$/i.test(value)) return 'dollars';
    return /^(none|false)$/i.test(value) ? 'none' : refuse('is not known', 'Write dollars or none.');
  }),
  java: z.preprocess((value) => (typeof value === 'string' ? { release: value } : value), java),
};
