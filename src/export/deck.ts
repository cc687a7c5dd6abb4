import { readFileSync } from 'node:fs';
import type { Problem } from '../problems/problem.ts';
import type { Document, Site } from '../site/model.ts';
import { decode } from '../input/decode.ts';
import type { Remote } from './remote.ts';

export interface ExportOptions {
  format: 'pdf' | 'pptx' | 'png' | 'html';
  steps?: boolean;
  handout?: boolean;
  offline?: boolean;
}

/** A presentation that has been built and is about to be exported. */
export interface Deck {
  site: Site;
  document: Document;
  /** The built files. */
  folder: string;
  options: ExportOptions;
  remote: Remote;
  progress(done: number, total: number): void;
}

/** The document's own warnings, and one for each remote file that the export lacks, where its address is written. */
export function problemsOf({ site, document: { file }, remote }: Deck): Problem[] {
  const lines = decode(readFileSync(file)).text.split('\n');
  const missing = [...remote.missing].map(([url, reason]): Problem => {
    const line = Math.max(
      0,
      lines.findIndex((text) => text.includes(url)),
    );
    return {
      file,
      line: line + 1,
      column: Math.max(0, lines[line]!.indexOf(url)) + 1,
      rule: 'link',
      severity: 'warning',
      message: `${url} is not in the export: ${reason}.`,
      fix: 'Save the file beside the document, and refer to it by its path.',
    };
  });
  return [...site.problems, ...missing];
}
