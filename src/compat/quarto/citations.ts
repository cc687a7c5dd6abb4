// Citations by author and date, which is Quarto's default, and the list of what was cited.
import { dirname, join } from 'node:path';
import type { Element } from 'hast';
import { readText } from '../../input/load.ts';
import { textsOf } from '../../input/values.ts';
import { isDirective } from '../../model/parsed.ts';
import { type Content, element, isElement, text, walk } from '../../model/tree.ts';
import type { Context } from '../../parse/context.ts';
import type { Repair, Replacement } from '../../parse/syntax.ts';
import { type Entry, namesIn, readBibtex, withoutTex } from './bibtex.ts';
import { type Options, projectFolder } from './project.ts';

export type Bibliography = Map<string, Entry>;

declare module 'hast' {
  interface ElementData {
    /** The keys that a citation names. */
    cites?: string[];
  }
}

/** `@key`, or `-@key` for the year alone. */
const citedKey = /(?<![\w/.])(-?)@(\w+(?:[:./-]\w+)*)/g;
/** `[see @key, p. 3; @other]`, which is no link, or a key by itself. */
const citation = /\[(?:[^[\]]*[\s;])?-?@\w[^[\]]*\](?![({[])|(?<![\w/.[\\])@\w+(?:[:./-]\w+)*/g;

export function readBibliography(options: Options, context: Context): Bibliography {
  const paths = textsOf(options.bibliography);
  const texts = paths.flatMap((path) =>
    [dirname(context.file), projectFolder(context)].map((folder) => readText(join(folder, path), context.files) ?? ''),
  );
  if (paths.length && options.csl)
    context.notSupported(
      context.head.places.get('csl') ?? context.start,
      'The setting "csl"',
      'Citations give the author and the year.',
    );
  return new Map(texts.flatMap(readBibtex));
}

const yearOf = ({ year, date }: Entry): string => /\d{4}/.exec(year ?? date ?? '')?.[0] ?? 'n.d.';
const inWords = (names: string[]): string => new Intl.ListFormat('en').format(names);

function authorsOf(entry: Entry): string {
  const names = namesIn(entry.author ?? entry.editor).map(({ family }) => family);
  return names.length > 2 || names.includes('others')
    ? `${names[0]} et al.`
    : inWords(names) || withoutTex(entry.title);
}

/** A citation whose keys are not all in the bibliography stays as it is typed, like a cross-reference. */
export const citations =
  (bibliography: Bibliography): Repair =>
  (source, { context }) =>
    source.find(citation).flatMap(({ start, end, groups: [typed = ''] }): Replacement[] => {
      const cites = Array.from(typed.matchAll(citedKey), ([, , key = '']) => key);
      const inBrackets = typed.startsWith('[');
      if (!cites.every((key) => bibliography.has(key))) {
        const fix = 'Write it as text or as a link, or set bibliography to a BibTeX file that has its key.';
        if (inBrackets || /^@(fig|tbl|eq|sec|lst)-/.test(typed))
          context.notSupported(source.locate(start), 'A citation or cross-reference', fix);
        return [];
      }
      const words = typed.replace(citedKey, (_, yearOnly: string, key: string) => {
        const entry = bibliography.get(key) ?? {};
        if (yearOnly) return yearOf(entry);
        return `${authorsOf(entry)} ${inBrackets ? yearOf(entry) : `(${yearOf(entry)})`}`;
      });
      const shown = element('span', { className: ['citation'] }, [
        text(inBrackets ? `(${words.slice(1, -1)})` : words),
      ]);
      return [{ start, end, block: false, make: () => [{ ...shown, data: { cites } }] }];
    });

function referenceTo(entry: Entry): Element {
  const people = namesIn(entry.author ?? entry.editor).map(({ family, given }, index) =>
    (index ? [given, family] : [family, given]).filter(Boolean).join(index ? ' ' : ', '),
  );
  const sentence = (words: string): string => words && `${words.replace(/\.$/, '')}. `;
  const within = withoutTex(entry.journal ?? entry.journaltitle ?? entry.booktitle);
  const place = [entry.volume, entry.pages, !within && entry.publisher].map((each) => withoutTex(each || ''));
  const href = (entry.doi ? `https://doi.org/${entry.doi.replace(/^https?:\/\/[^/]*\//, '')}` : entry.url)?.replace(
    /[\\{}]/g,
    '',
  );
  return element('p', { className: ['csl-entry'] }, [
    text([inWords(people), yearOf(entry), withoutTex(entry.title)].map(sentence).join('')),
    ...(within ? [element('em', {}, [text(sentence(within))])] : []),
    text(sentence(place.filter(Boolean).join(': '))),
    ...(href && /^https?:/.test(href) ? [element('a', { href }, [text(href)])] : []),
  ]);
}

/** Lists what `nodes` cite outside their notes: in their `#refs`, or else at the end of `last`. */
export function addReferences(nodes: Content[], last: Content[], bibliography: Bibliography): void {
  const keys = new Set<string>();
  let list: Element | undefined;
  walk(nodes, (node) => {
    if (!isElement(node)) return !isDirective(node, 'speaker');
    for (const key of node.data?.cites ?? []) keys.add(key);
    if (node.properties.id === 'refs') list = node;
    return true;
  });
  if (!keys.size) return;
  if (!list) last.push((list = element('div', { id: 'refs' }, [])));
  const entries = [...keys].map((key) => bibliography.get(key) ?? {});
  list.children.push(...entries.sort((a, b) => authorsOf(a).localeCompare(authorsOf(b), 'en')).map(referenceTo));
}
