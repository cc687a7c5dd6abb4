import type { Dialect, FrontMatter } from '../config/front-matter.ts';
import type { Problem } from '../problems/problem.ts';
import { readFrontMatter } from './front-matter.ts';
import { splitHead } from './head.ts';
import { checkNesting, checkSlideCount } from './limits.ts';
import { type Origin, problemAt, textOf, toLines } from './lines.ts';
import { loadText } from './load.ts';
import type { ProjectFiles } from './project-files.ts';
import { assignRoles } from './roles.ts';

export type { Origin };

/** A document as text in Lectern's own syntax, whatever its encoding and dialect. */
export interface Source {
  file: string;
  format: 'md' | 'mdx';
  kind: 'article' | 'deck';
  frontMatter: FrontMatter;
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

export function readSource(file: string, options: ReadOptions): Source {
  const problems: Problem[] = [];
  const start = { file, line: 1 };
  const format = /\.mdx$/i.test(file) ? 'mdx' : 'md';
  const all = loadText(file, options.files, problems);
  if (all === undefined) {
    const fix = 'Check that you may read it, and that it is not a link to a file outside the project.';
    problems.push(problemAt(start, 'error', 'This file cannot be read.', fix));
  }
  const { settings, body } = splitHead(toLines(all ?? '', file));
  problems.push(...settings.problems);
  const frontMatter = readFrontMatter(settings, start, false, problems);
  const kind = frontMatter.kind ?? (options.inDecks ? 'deck' : 'article');
  assignRoles(body);
  const excess = checkNesting(body, format) ?? (kind === 'deck' ? checkSlideCount(body) : undefined);
  if (excess) problems.push(excess);
  const lines = excess || !body.length ? toLines('', file) : body;
  return { file, format, kind, frontMatter, text: textOf(lines), origins: lines.map((line) => line.origin), problems };
}
