// Maps a line of a file to its section of the page, and to its slide.
import type { SlideInfo } from '../model/document.ts';
import type { Location } from '../problems/problem.ts';
import type { Document, Site } from '../site/model.ts';
import { urlOf } from '../site/urls.ts';
import type { ShownPlace } from './shown-place.ts';

type Line = Pick<Location, 'file' | 'line'>;

/** The part that begins nearest before a line. Of several that begin at one line, it is the first. */
function partAt<Part extends { location: Location }>(parts: Part[], { file, line }: Line): Part | undefined {
  const begun = parts.filter(({ location }) => location.file === file && location.line <= line);
  const start = Math.max(...begun.map(({ location }) => location.line));
  return begun.find(({ location }) => location.line === start);
}

/** The slide that a line is on, or whose notes or page-only text hold it. */
export const slideAt = ({ slides }: Document, line: Line): SlideInfo | undefined => partAt(slides, line);

/** The id on the page of the heading or the slide that a line comes under. */
export function sectionAt({ slides, landmarks, ids }: Document, line: Line): string | undefined {
  const headings = landmarks.filter(({ heading }) => heading);
  const starts = [...slides.map(({ anchor, location }) => ({ id: anchor, location })), ...headings];
  const onPage = starts.filter(({ id }) => id && ids.page.includes(id));
  return partAt(onPage, line)?.id;
}

/** The document that a file is, or else the first that includes it. */
export function documentOf({ documents }: Site, file: string): Document | undefined {
  const own = documents.find((document) => document.file === file);
  return own ?? documents.find(({ filesRead }) => filesRead.includes(file));
}

export function placeOfLine(site: Site, document: Document, line: Line): ShownPlace {
  const section = sectionAt(document, line);
  const isAtTop = !section || section === document.heading.id;
  // The empty hash scrolls to the top. An address without one would load the page again.
  const page = isAtTop ? `${document.url}#` : urlOf(site.project.base, document.route, section);
  if (!document.presentUrl) return { page };
  const slide = slideAt(document, line) ?? document.slides[0];
  return { page, slide: `${document.presentUrl}#/${encodeURIComponent(slide?.id ?? '')}` };
}
