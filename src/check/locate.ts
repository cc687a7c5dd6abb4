import { readFileSync } from 'node:fs';
import { configFileIn } from '../config/site.ts';
import { readLines } from '../input/load.ts';
import type { Location } from '../problems/problem.ts';
import type { Document, Site } from '../site/model.ts';

/** Where something in a built document came from. */
export interface Origin {
  /** As in `data-source`: `line:column`, and `:file` if that is not the document. */
  source?: string;
  /** The id of the slide that it is on. */
  slide?: string;
}

export function locate(document: Document, { source = '', slide }: Origin): Location {
  const [, line, column, file = document.file] = /^(\d+):(\d+)(?::(.+))?$/s.exec(source) ?? [];
  if (line) return { file, line: Number(line), column: Number(column) };
  return document.slides.find(({ id }) => id === slide)?.location ?? { file: document.file, line: 1, column: 1 };
}

/** The place of an error in the site's frame: the first of the author's files that holds a clue, else the config. */
export function locateInFrame({ project, documents }: Site, clues: string[]): Location {
  const { components, customCss } = project.config;
  const config = configFileIn(project.root);
  const files = [config, components.Header, components.Footer, ...customCss].filter((file) => file !== undefined);
  for (const clue of clues.filter(Boolean)) {
    for (const file of files) {
      const [before = '', ...after] = readFileSync(file, 'utf8').split(clue);
      const lines = before.split('\n');
      if (after.length) return { file, line: lines.length, column: lines.at(-1)!.length + 1 };
    }
  }
  return { file: config ?? documents[0]!.file, line: 1, column: 1 };
}

/** The author's text from a place to the end of its line. */
export function textAt({ file, line, column }: Location): string {
  return (readLines(file)[line - 1] ?? '').slice(column - 1);
}
