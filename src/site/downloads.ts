import type { Project } from '../config/project.ts';
import { placeOfOption } from '../config/site.ts';
import type { Problem } from '../problems/problem.ts';
import type { Document, Site } from './model.ts';
import { placeOfText } from './place-of-text.ts';
import { namesIn, urlOf } from './urls.ts';

/** The place of a document's PDF in the output: `/decks/talk/talk.pdf`. */
export function pdfPathOf({ route }: Document): string {
  return `${route}${namesIn(route).at(-1) ?? 'slides'}.pdf`;
}

/** Gives a link to each document that asks for a PDF, if this run writes them. A fallback shares its original's. */
export function offerPdfs(documents: Document[], { writesPdfs, withoutPdfs, config, base }: Project): void {
  if (!writesPdfs) return;
  for (const document of documents) {
    if (withoutPdfs?.includes(document.file)) continue;
    const isWanted = document.talk.download ?? config.download;
    const hasSlides = document.presentUrl && document.slides.length > 0 && document.key !== '404';
    if (isWanted && hasSlides) document.pdfUrl = urlOf(base, pdfPathOf(document.original ?? document));
  }
}

/** The warning for documents that get no PDF. `reason` may have a fix on its second line. */
export function missingPdfs(documents: Document[], { project }: Site, reason: string): Problem {
  const [why, fix = 'Try "lectern export" on the document, or remove "download".'] = reason.split('\n');
  const asking = documents.find(({ talk }) => talk.download);
  const place = asking ? placeOfText(asking.file, 'download:') : placeOfOption(['download'], project.root);
  const what = documents.length === 1 ? 'The PDF and its link are' : `${documents.length} PDFs and their links are`;
  return { ...place, rule: 'source', severity: 'warning', message: `${what} left out. ${why}`, fix };
}
