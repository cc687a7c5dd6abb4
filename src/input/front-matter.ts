import { type FrontMatter, frontMatterSchema, misspellingIn, themeSchema } from '../config/front-matter.ts';
import { nearMatch } from '../problems/near-match.ts';
import type { Location, Problem } from '../problems/problem.ts';
import { problemAt } from './lines.ts';
import { isFalse, isTrue, valueAt } from './values.ts';
import type { Settings } from './yaml-block.ts';

type Key = keyof typeof frontMatterSchema;
const keys = Object.keys(frontMatterSchema) as Key[];
const isKey = (name: string): name is Key => Object.hasOwn(frontMatterSchema, name);

/** Another name for a setting. The setting's own name wins, and a value that does not fit passes quietly. */
export interface Synonym {
  name: string;
  key: Key;
  convert?: (value: unknown) => unknown;
  /** Whether a misspelling of it is reported. A short name is one letter away from everyday words. */
  isSuggested?: boolean;
}

/** How a reader's front matter differs from Lectern's. */
export interface FrontMatterRules {
  /** Whether it may run to the end of the file, and never be closed. */
  mayFillFile?: boolean;
  synonyms?: Synonym[];
  /** More places for the sidebar's label, such as `menu.name`. */
  labelPaths?: string[];
  /** The keys that the reader reads itself. */
  ownKeys?: Key[];
  /** The keys whose wrong value is an error, and no warning. */
  strictKeys?: Key[];
}

const splitNames = (value: unknown): unknown => (typeof value === 'string' ? value.split(/;| and | & /) : value);

const ownSynonyms: Synonym[] = [
  { name: 'author', key: 'authors', convert: splitNames, isSuggested: true },
  { name: 'tag', key: 'tags' },
  { name: 'language', key: 'lang', isSuggested: true },
  { name: 'pubDate', key: 'date', isSuggested: true },
];

/** Everyday keys that look like misspellings of ours. */
const lookalikes = new Set(
  'path data dates rate folder border header presenter preset parent scheme themes titles long link tabs tile listed untitled languages'.split(
    ' ',
  ),
);

/** Saying no to one of these marks a draft. */
const publishing = ['published', 'publish'];

/** A mistake in one of these would show a page that its author wants to hide, so it is always an error. */
const hiding = new Set(['draft', 'unlisted']);

/** A page is still right without `theme`, `lang` and `math`, and authors use those names for other things too. */
const ownStrictKeys = keys.filter((key) => !['theme', 'lang', 'math'].includes(key));

const isEmpty = (value: unknown): boolean =>
  value === null || (typeof value === 'string' && ['', '~', 'null'].includes(value.trim()));

/** Our settings from what the author typed. */
export function readFrontMatter(
  settings: Settings,
  start: Location,
  problems: Problem[],
  themes: readonly string[],
  rules: FrontMatterRules = {},
): FrontMatter {
  const { ownKeys = [], strictKeys = ownStrictKeys } = rules;
  const synonyms = [...ownSynonyms, ...(rules.synonyms ?? [])];
  const schemas = { ...frontMatterSchema, theme: themeSchema(themes) };
  const own: Partial<Record<Key, unknown>> = {};
  const borrowed: Partial<Record<Key, unknown>> = {};
  let isUnpublished = false;

  for (const [typed, value] of Object.entries(settings.data)) {
    if (isEmpty(value)) continue;
    const name = typed.toLowerCase();
    const place = settings.places.get(typed) ?? start;
    const synonym = synonyms.find((each) => each.name.toLowerCase() === name);
    if (isKey(name)) {
      if (ownKeys.includes(name)) continue;
      const result = schemas[name].safeParse(value);
      if (result.success) own[name] = result.data;
      const severity = hiding.has(name) || strictKeys.includes(name) ? 'error' : 'warning';
      for (const issue of result.error?.issues ?? []) {
        const path = [typed, ...issue.path.map(String)].join('.');
        const wrongKey = issue.code === 'unrecognized_keys' ? `${path}.${issue.keys[0]}` : path;
        // The last line of a schema's message is the fix.
        const lines = issue.message.split('\n');
        const message = `"${path}" in the front matter ${lines.slice(0, -1).join(' ')}`;
        const advice = { fix: lines.at(-1) ?? '', misspelling: misspellingIn(issue) };
        problems.push(problemAt(settings.places.get(wrongKey) ?? place, severity, message, advice));
      }
    } else if (synonym) {
      const result = frontMatterSchema[synonym.key].safeParse(synonym.convert ? synonym.convert(value) : value);
      if (result.success) borrowed[synonym.key] ??= result.data;
    } else if (publishing.includes(name)) {
      isUnpublished ||= isFalse(value);
    } else if (!lookalikes.has(name)) {
      problems.push(...misspelling(typed, place, settings, synonyms));
    }
  }
  if (isUnpublished) own.draft = true;
  return { authors: [], tags: [], draft: false, present: true, ...borrowed, ...own } as FrontMatter;
}

/** The problem with an unknown key, if it is close to a known one that the author has not used. */
function misspelling(typed: string, place: Location, { data }: Settings, synonyms: Synonym[]): Problem[] {
  const name = typed.toLowerCase();
  const value = data[typed];
  const suggested = synonyms.filter(({ isSuggested }) => isSuggested).map((synonym) => synonym.name);
  const meant = nearMatch(name, isFalse(value) ? [...keys, 'published'] : keys) ?? nearMatch(name, suggested, 1);
  if (!meant || Object.keys(data).some((key) => key.toLowerCase() === meant.toLowerCase())) return [];
  const message = `The front matter key "${typed}" is not known. Did you mean "${meant}"?`;
  const hides = meant === 'published' || (hiding.has(meant) && isTrue(value));
  const advice = { fix: `Rename it to "${meant}".`, misspelling: { typed, meant } };
  return [problemAt(place, hides ? 'error' : 'warning', message, advice)];
}

/** A document's shorter name for the sidebar. */
export function labelIn({ data }: Settings, { labelPaths = [] }: FrontMatterRules = {}): string | undefined {
  for (const path of ['label', ...labelPaths]) {
    const value = valueAt(path, data);
    if (typeof value === 'string' && value) return value;
  }
  return undefined;
}
