import { type Dialect, type FrontMatter, frontMatterSchema } from '../config/front-matter.ts';
import type { Problem } from '../problems/problem.ts';
import { readMarp } from './decks/marp.ts';
import { recognise } from './decks/recognise.ts';
import { readReveal } from './decks/reveal.ts';
import { writeDeck } from './decks/slide.ts';
import { readSlidev } from './decks/slidev.ts';
import { translateDocs } from './docs/docs.ts';
import { bookFolder, sidebarOrder } from '../dialects/lectern/order.ts';
import { readFrontMatter } from '../input/front-matter.ts';
import { splitHead } from '../input/head.ts';
import { checkNesting, checkSlideCount } from '../input/limits.ts';
import { type Line, type Origin, textOf, toLines } from '../input/lines.ts';
import { loadText } from '../input/load.ts';
import type { ProjectFiles } from '../input/project-files.ts';
import { Reading } from '../input/importer.ts';
import { assignRoles } from './roles.ts';
import { type Settings, textValue } from '../input/yaml-block.ts';

export type { Origin };

/** A document as text in Lectern's own syntax, whatever its encoding and dialect. */
export interface Source {
  file: string;
  format: 'md' | 'mdx';
  kind: 'article' | 'deck';
  frontMatter: FrontMatter;
  /** The front matter as it was typed. */
  data: Settings['data'];
  /** The body, without front matter, with `\n` line ends. */
  text: string;
  /** One for each line of `text`. Relative links and imports resolve against their line's file. */
  origins: Origin[];
  problems: Problem[];
}

export interface ReadOptions {
  /** All reading goes through this, so that the cache knows what a document depends on. */
  files: ProjectFiles;
  /** The content folder. */
  contentRoot: string;
  /** Whether the file lies under `decks/`. */
  inDecks: boolean;
  /** From `--dialect`. */
  dialect?: Dialect;
}

const deckReaders = { marp: readMarp, slidev: readSlidev, reveal: readReveal };

export function readSource(file: string, options: ReadOptions): Source {
  const reading = new Reading(file, options.files, options.contentRoot);
  const { problems } = reading;
  const start = { file, line: 1 };
  const text = loadText(file, options.files, problems);
  if (text === undefined) {
    const fix = 'Check that you may read it, and that it is not a link to a file outside the project.';
    reading.report(start, 'error', 'This file cannot be read.', fix);
  }
  const { settings, body } = splitHead(toLines(text ?? '', file));
  problems.push(...settings.problems);
  const empty = toLines('', file);
  const isMdx = /\.mdx$/i.test(file);
  const within = (lines: Line[], excess: Problem | undefined): Line[] => {
    if (excess) problems.push(excess);
    return excess || !lines.length ? empty : lines;
  };

  const written = within(assignRoles(body), checkNesting(body, isMdx ? 'mdx' : 'md'));
  const dialect = chooseDialect(settings, isMdx ? [] : written, options.dialect);
  const format = isMdx && dialect === 'lectern' ? 'mdx' : 'md';
  reading.slidesRoot = dialect !== 'lectern';
  const deck = dialect === 'lectern' ? undefined : deckReaders[dialect](written, settings, reading);
  const frontMatter = readFrontMatter(settings, start, Boolean(deck), problems);
  const book = bookFolder(reading);
  const order = frontMatter.order ?? sidebarOrder(reading, book, textValue(settings.data.id));
  const theme = deck && (frontMatterSchema.theme.safeParse(settings.data.theme).data ?? deck.theme);
  Object.assign(frontMatter, order !== undefined && { order }, deck && { dialect }, theme && { theme });
  const kind = deck ? 'deck' : (frontMatter.kind ?? (options.inDecks ? 'deck' : 'article'));

  let lines = deck ? writeDeck(deck.slides) : translateDocs(written, settings, format, Boolean(book), reading);
  if (lines !== written) lines = within(lines, checkNesting(lines, format));
  if (kind === 'deck') lines = within(lines, checkSlideCount(lines));
  return {
    file,
    format,
    kind,
    frontMatter,
    data: settings.data,
    text: textOf(lines),
    origins: lines.map((line) => line.origin),
    problems,
  };
}

/** The file's own word counts first, then the command line, then the signs of a tool. */
function chooseDialect({ data }: Settings, body: Line[], requested: Dialect | undefined): Dialect {
  const typed = (key: string): unknown => Object.entries(data).find(([name]) => name.toLowerCase() === key)?.[1];
  const named = typed('dialect') ? frontMatterSchema.dialect.safeParse(typed('dialect')).data : undefined;
  if (named) return named;
  return /^(article|page)$/i.test(textValue(typed('kind')) ?? '') ? 'lectern' : (requested ?? recognise(data, body));
}
