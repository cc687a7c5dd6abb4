import { parse } from 'yaml';
import type { Dialect, FrontMatter } from '../config/front-matter.ts';
import type { Problem } from '../problems/problem.ts';
import { decode } from './decode.ts';
import type { ProjectFiles } from './project-files.ts';

/** Where a line of a source's text came from. */
export interface Origin {
  file: string;
  line: number;
  /** Added to a column in the text to give the author's column. */
  shift?: number;
}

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
  const all = decode(options.files.read(file) ?? new Uint8Array()).text;
  const head = /^---\n([\s\S]*?)\n---\n/.exec(all);
  const frontMatter: FrontMatter = { authors: [], tags: [], draft: false, present: true, ...parse(head?.[1] ?? '') };
  const text = all.slice(head?.[0].length);
  const first = head ? head[0].split('\n').length : 1;
  return {
    file,
    format: /\.mdx$/i.test(file) ? 'mdx' : 'md',
    kind: frontMatter.kind ?? (options.inDecks ? 'deck' : 'article'),
    frontMatter,
    text,
    origins: text.split('\n').map((_, index) => ({ file, line: first + index })),
    problems: [],
  };
}
