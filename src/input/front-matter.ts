import { type FrontMatter, frontMatterSchema, slideThemes, themeSchema } from '../config/front-matter.ts';
import { nearMatch } from '../problems/near-match.ts';
import type { Location, Problem } from '../problems/problem.ts';
import { problemAt } from './lines.ts';
import { isFalse, isRecord, isTrue } from './values.ts';
import type { Settings } from './yaml-block.ts';

type Key = keyof typeof frontMatterSchema;
const keys = Object.keys(frontMatterSchema) as Key[];
const isKey = (name: string): name is Key => Object.hasOwn(frontMatterSchema, name);

/** Other tools' names for our settings. Ours win, and a value that we cannot use passes quietly. */
const synonyms = new Map<string, [key: Key, convert?: (value: unknown) => unknown]>([
  ['author', ['authors', (value) => (typeof value === 'string' ? value.split(/;| and | & /) : value)]],
  ['tag', ['tags']],
  ['language', ['lang']],
  ['pubdate', ['date']],
  ['sidebar_position', ['order']],
  ['sidebar', ['order', (value) => (isRecord(value) ? value.order : undefined)]],
  ['nav_order', ['order']],
  ['weight', ['order']],
]);

/** The synonyms whose misspelling is reported. The others are one letter away from everyday words, such as `height`. */
const longSynonyms = ['author', 'language', 'pubDate', 'sidebar_position', 'nav_order'];

/** Other tools' keys that look like slips for ours. */
const lookalikes = new Set(
  'path data dates rate folder border header presenter preset parent scheme themes titles long link tabs tile listed untitled languages'.split(
    ' ',
  ),
);

/** Other tools mark a draft by saying no to one of these. */
const publishing = ['published', 'publish'];

/** A mistake in one of these would show a page that its author wants to hide. */
const hiding = new Set(['draft', 'unlisted']);

/** A page is still right without these, and other tools use the same names for other things. */
const optional = new Set<Key>(['theme', 'lang', 'math']);

/**
 * Our settings from what the author typed. In another tool's deck or site, keys and values that we cannot use belong to
 * that tool, and do not stop the build.
 */
export function readFrontMatter(
  settings: Settings,
  start: Location,
  foreign: 'deck' | 'site' | undefined,
  problems: Problem[],
  themes: readonly string[] = slideThemes,
): FrontMatter {
  const [own, borrowed]: [Partial<Record<Key, unknown>>, Partial<Record<Key, unknown>>] = [{}, {}];
  let unpublished = false;
  const typedKeys = new Set(Object.keys(settings.data).map((typed) => typed.toLowerCase()));
  const schemas = { ...frontMatterSchema, theme: themeSchema(themes) };
  for (const [typed, value] of Object.entries(settings.data)) {
    const name = typed.toLowerCase();
    const place = settings.places.get(typed) ?? start;
    const synonym = synonyms.get(name);
    if (value === null || (typeof value === 'string' && /^(|~|null)$/.test(value.trim()))) continue;
    if (isKey(name)) {
      if (foreign === 'deck' && name === 'theme') continue;
      const result = schemas[name].safeParse(value);
      if (result.success) own[name] = result.data;
      for (const issue of result.error?.issues ?? []) {
        const path = [typed, ...issue.path.map(String)].join('.');
        const at = issue.code === 'unrecognized_keys' ? `${path}.${issue.keys[0]}` : path;
        const lines = issue.message.split('\n');
        const message = `"${path}" in the front matter ${lines.slice(0, -1).join(' ')}`;
        const mayHide = hiding.has(name) || (foreign === 'site' && name === 'present');
        const severity = !mayHide && (foreign || optional.has(name)) ? 'warning' : 'error';
        problems.push(problemAt(settings.places.get(at) ?? place, severity, message, lines.at(-1)));
      }
    } else if (synonym) {
      const [key, convert = (same: unknown): unknown => same] = synonym;
      const result = frontMatterSchema[key].safeParse(convert(value));
      if (result.success) borrowed[key] ??= result.data;
    } else if (publishing.includes(name)) {
      unpublished ||= isFalse(value);
    } else if (!lookalikes.has(name)) {
      const meant = nearMatch(name, isFalse(value) ? [...keys, 'published'] : keys) ?? nearMatch(name, longSynonyms, 1);
      if (!meant || typedKeys.has(meant.toLowerCase())) continue;
      const message = `The front matter key "${typed}" is not known. Did you mean "${meant}"?`;
      const hides = meant === 'published' || (hiding.has(meant) && isTrue(value));
      problems.push(problemAt(place, hides ? 'error' : 'warning', message, `Rename it to "${meant}".`));
    }
  }
  if (unpublished) own.draft = true;
  return {
    authors: [],
    tags: [],
    draft: false,
    present: true,
    ...borrowed,
    ...own,
  } as FrontMatter;
}
