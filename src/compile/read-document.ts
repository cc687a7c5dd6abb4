import { type OwnLabels, wordsFor } from '../i18n/words.ts';
import { labelIn, readFrontMatter } from '../input/front-matter.ts';
import { splitHead } from '../input/head.ts';
import { toLines } from '../input/lines.ts';
import { loadText } from '../input/load.ts';
import { checkNesting } from '../input/nesting.ts';
import type { Line } from '../model/line.ts';
import type { Part } from '../model/parsed.ts';
import type { Context } from '../parse/context.ts';
import { readMarkdown } from '../parse/read-markdown.ts';
import type { Reader } from '../parse/reader.ts';
import { SourceText } from '../parse/source-text.ts';
import type { DocumentAdapter, DocumentFacts } from './document-adapter.ts';
import { unreadPrivateMarks } from '../parse/unread-private-marks.ts';

export interface ReadOptions extends DocumentFacts {
  /** From the site's `math` option. */
  math?: 'dollars';
  /** The language of a document that names none, and the site's own words. */
  lang?: string;
  labels?: OwnLabels;
}

/** Reads a file with the reader that fits it. Its front matter, kind and traits go into the context. */
export async function readDocument(
  context: Context,
  options: ReadOptions,
  adapters: DocumentAdapter[],
): Promise<Part[]> {
  const lines = loadLines(context);
  context.themes = [...context.themes, ...(options.themes ?? [])];
  let body = takeHead(lines, context);
  const reader = await chooseReader(body, context, options, adapters);
  if (reader.frontMatter?.mayFillFile && context.head.problems.length) body = takeHead(lines, context, true);
  context.problems.push(...context.head.problems);

  context.traits = reader.traits;
  reader.prepare?.(body, context);
  applyFrontMatter(reader, context, options);
  if (!adapters.length) checkDialect(context);
  return reader.read(body, context);
}

function loadLines(context: Context): Line[] {
  const text = loadText(context.file, context.files, context.problems);
  if (text === undefined) {
    const fix = 'Check that you may read it, and that it is not a link to a file outside the project.';
    context.report(context.start, 'error', 'This file cannot be read.', fix);
  }
  context.isEmpty = text?.trim() === '';
  return toLines(text ?? '', context.file);
}

/** Puts the front matter into the context as it was typed, and returns the body. */
function takeHead(lines: Line[], context: Context, mayFillFile = false): SourceText {
  const { settings, body } = splitHead(lines, mayFillFile);
  context.head = settings;
  context.bodyStart = body[0]?.location;
  checkNesting(body, /\.mdx$/i.test(context.file) ? 'mdx' : 'md');
  return new SourceText(body.length ? body : toLines('', context.file));
}

async function chooseReader(
  body: SourceText,
  context: Context,
  options: ReadOptions,
  adapters: DocumentAdapter[],
): Promise<Reader> {
  for (const adapter of adapters) {
    const reader = await adapter.readerFor(body, context, options);
    if (reader) return reader;
  }
  const lateExpanders = adapters.length ? [] : [unreadPrivateMarks];
  return { traits: {}, read: (source) => readMarkdown(source, context, { lateExpanders }) };
}

/** Checks the front matter, and settles what depends on it. */
function applyFrontMatter(reader: Reader, context: Context, options: ReadOptions): void {
  const { head, start, problems, themes } = context;
  const frontMatter = readFrontMatter(head, start, problems, themes, reader.frontMatter);
  if (reader.dialect) frontMatter.dialect = reader.dialect;
  else if (frontMatter.dialect?.toLowerCase() === 'lectern') frontMatter.dialect = 'lectern';
  if (options.math) frontMatter.math ??= options.math;
  context.frontMatter = frontMatter;
  context.label = labelIn(head, reader.frontMatter);
  context.lang = frontMatter.lang ?? options.lang ?? 'en';
  context.t = wordsFor(context.lang, options.labels).t;
  context.kind = reader.kind ?? frontMatter.kind ?? (options.inDecks ? 'deck' : 'article');
}

/** Without an adapter, `lectern` is the only dialect. */
function checkDialect(context: Context): void {
  const { dialect = 'lectern' } = context.frontMatter;
  if (dialect === 'lectern') return;
  const message = `"dialect" in the front matter is "${dialect.slice(0, 80)}", but this site reads only Lectern's syntax.`;
  const fix = 'Remove it from the front matter, or remove "compat: false" from the config.';
  context.report(context.head.places.get('dialect') ?? context.start, 'error', message, fix);
}
