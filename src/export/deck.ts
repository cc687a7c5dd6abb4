import { readFileSync } from 'node:fs';
import type { Problem } from '../problems/problem.ts';
import type { Document, Site } from '../site/model.ts';
import { decode } from '../input/decode.ts';
import { type Loss, remoteLoss } from './losses.ts';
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
  /** What the export lacks, apart from remote files. */
  losses: Loss[];
  progress(done: number, total: number): void;
}

/** The document's own warnings, and one for each thing that the export lacks, where it is written. */
export const problemsOf = (deck: Deck): Problem[] => [...deck.site.problems, ...lossesOf(deck)];

export function lossesOf({ document: { file }, remote, losses }: Deck): Problem[] {
  const lines = decode(readFileSync(file)).text.split('\n');
  const all = [...[...remote.missing].map(([url, reason]) => remoteLoss(url, reason)), ...losses];
  return all.map(({ written, ...loss }): Problem => {
    const line = Math.max(
      0,
      lines.findIndex((text) => text.includes(written)),
    );
    const column = Math.max(0, lines[line]!.indexOf(written)) + 1;
    return { file, line: line + 1, column, severity: 'warning', ...loss };
  });
}
