import type { Problem } from '../problems/problem.ts';
import type { Document, Site } from '../site/model.ts';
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

/** The document's own warnings, and one for each remote file that the export lacks. */
export function problemsOf({ site, document, remote }: Deck): Problem[] {
  const missing = [...remote.missing].map(([url, reason]): Problem => {
    const holder = document.html.slides.indexOf(url.replaceAll('&', '&amp;'));
    const slide = document.slides.findLast(({ id }) => document.html.slides.indexOf(`<section id="${id}"`) < holder);
    return {
      ...(slide?.location ?? { file: document.file, line: 1, column: 1 }),
      rule: 'link',
      severity: 'warning',
      message: `${url} is not in the export: ${reason}.`,
      fix: 'Save the file beside the document, and refer to it by its path.',
    };
  });
  return [...site.problems, ...missing];
}
