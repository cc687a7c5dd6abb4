import { type OwnLabels, wordsFor } from '../../../i18n/words.ts';
import { readFrontMatter } from '../../../input/front-matter.ts';
import { splitHead } from '../../../input/head.ts';
import { toLines } from '../../../input/lines.ts';
import { loadText } from '../../../input/load.ts';
import { checkNesting } from '../../../input/nesting.ts';
import { textValue } from '../../../input/values.ts';
import type { Part } from '../../../model/parsed.ts';
import type { Context } from '../../../parse/context.ts';
import { SourceText } from '../../../parse/source-text.ts';
import { suggest } from '../../../problems/near-match.ts';
import type { ReaderSettings } from '../reader-settings.ts';
import { type Dialect, strength } from './dialect.ts';
import { dialectNamed, dialects } from './index.ts';
import { lectern } from './lectern/index.ts';
import { Signs } from './signs.ts';

export interface ReadOptions {
  /** Whether the file lies under `decks/`. */
  inDecks: boolean;
  /** From `--dialect`. */
  dialect?: string;
  /** From the site's `math` option. */
  math?: 'dollars';
  /** The language of a document that names none, and the site's own words. */
  lang?: string;
  labels?: OwnLabels;
  /** From the site's `compat` option. */
  compat?: boolean;
  /** From the site's plan. */
  readerSettings?: unknown;
  /** The names of the site's own presentation themes. */
  themes?: string[];
}

/** Reads a file in its dialect. Its front matter, kind and traits go into the context. */
export async function readDocument(context: Context, options: ReadOptions): Promise<Part[]> {
  const { file, files, problems } = context;
  const { tool } = (options.readerSettings ?? {}) as ReaderSettings;
  const text = loadText(file, files, problems);
  if (text === undefined) {
    const fix = 'Check that you may read it, and that it is not a link to a file outside the project.';
    context.report(context.start, 'error', 'This file cannot be read.', fix);
  }
  const { settings, body } = splitHead(toLines(text ?? '', file), Boolean(tool));
  problems.push(...settings.problems);
  context.head = settings;
  context.themes = [...context.themes, ...(options.themes ?? [])];
  context.bodyStart = body[0]?.location;
  const isMdx = /\.mdx$/i.test(file);
  checkNesting(body, isMdx ? 'mdx' : 'md');
  const source = new SourceText(body.length ? body : toLines('', file));

  const dialect = chooseDialect(new Signs(isMdx ? new SourceText([]) : source, context), options);
  const reader = await dialect.load();
  context.traits = reader.traits;
  reader.prepare?.(source, context);
  const inSite = tool ? 'site' : undefined;
  const frontMatter = readFrontMatter(
    settings,
    context.start,
    reader.traits.lenient ? 'deck' : inSite,
    problems,
    context.themes,
  );
  if (dialect !== lectern || frontMatter.dialect) frontMatter.dialect = dialect.name;
  if (options.math) frontMatter.math ??= options.math;
  context.frontMatter = frontMatter;
  context.lang = frontMatter.lang ?? options.lang ?? 'en';
  context.t = wordsFor(context.lang, options.labels).t;
  context.tool = tool;
  if (tool) context.inForeignSite = () => true;
  context.kind = dialect.decksOnly ? 'deck' : (frontMatter.kind ?? (options.inDecks ? 'deck' : 'article'));
  return reader.read(source, context);
}

/** The file's own word counts first, then the command line, then the signs of a tool. */
function chooseDialect(signs: Signs, options: ReadOptions): Dialect {
  const { context } = signs;
  const { data, places } = context.head;
  const keyOf = (name: string): string => Object.keys(data).find((key) => key.toLowerCase() === name) ?? name;
  const typed = textValue(data[keyOf('dialect')]);
  const named = dialectNamed(typed);
  if (named) return named;
  if (typed) {
    const message = `"${keyOf('dialect')}" in the front matter is "${typed.slice(0, 80)}", which is not known.`;
    const names = dialects.map(({ name }) => name);
    context.report(places.get(keyOf('dialect')) ?? context.start, 'error', message, suggest(typed, names));
  }

  const kind = textValue(data[keyOf('kind')]);
  const possible = dialects.filter(({ decksOnly }) => !decksOnly || !/^(article|page)$/i.test(kind ?? ''));
  const requested = dialectNamed(options.dialect);
  if (requested) return possible.includes(requested) ? requested : lectern;
  const [best] = possible
    .map((dialect) => ({ dialect, score: dialect.recognise(signs) }))
    .sort((a, b) => b.score - a.score);
  if (!best || best.score === strength.none) return lectern;
  if (best.score > strength.faint) return best.dialect;
  if (!kind && !options.inDecks) {
    const { name } = best.dialect;
    const fix = `For a deck, pass --dialect ${name} or write "dialect: ${name}" in the front matter; else write "kind: article".`;
    context.report(context.start, 'warning', `This file is read as an article, but may be a ${name} deck.`, fix);
  }
  return lectern;
}
