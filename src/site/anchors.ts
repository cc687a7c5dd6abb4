// Where a link to a page or a presentation leads, by its anchor.
import type { SlideInfo } from '../model/document.ts';
import type { View } from '../model/listing.ts';
import type { Hints } from '../problems/hints.ts';
import { didYouMean, nearMatch } from '../problems/near-match.ts';
import type { Advice, Problem } from '../problems/problem.ts';
import type { Document, Route, Site } from './model.ts';
import { urlOf } from './urls.ts';

/** Reports a problem of a link. `what` continues a sentence about it. */
export type Report = (what: string, fix: string | Advice, severity?: Problem['severity']) => void;

/** A link that leads to a route of the site. */
export interface RouteLink {
  route: Route;
  query: string;
  /** Decoded, and without its `#`. */
  anchor: string;
  from: Document;
  report: Report;
}

type Urls = Record<View, string>;

interface Anchors {
  page: Set<string>;
  slides: Set<string>;
  all: Set<string>;
  /** The text of the document's components, if it has any. */
  code?: string;
}

/** Matches what a browser or reveal.js understands by itself: `#top`, `#/`, and `#:~:text=tea`. */
const browserAnchor = /^(\/|\/?top|:~:.*)$/;
/** Matches `#/2` and `#/2/1`. */
const slideNumber = /^\/\d+(\/\d+)*$/;
/** Matches the `/2` of `#/tea/2`. */
const stepNumbers = /(\/\d+)+$/;
const anchorsInMessage = 12;

const anchorsByDocument = new WeakMap<Document, Anchors>();

/** A document's ids, collected once for all the links to it. */
function anchorsOf(document: Document): Anchors {
  const { ids, mdxModule } = document;
  const anchors = anchorsByDocument.get(document) ?? {
    page: new Set(ids.page),
    slides: new Set(ids.slides),
    all: new Set([...ids.page, ...ids.slides]),
    code: mdxModule?.pieces.length ? mdxModule.pieces.map(({ text }) => text).join('\n') : undefined,
  };
  anchorsByDocument.set(document, anchors);
  return anchors;
}

const inBothViews = (url: string): Urls => ({ page: url, slides: url });
const hashOf = (id: string): string => urlOf('', '', id);
const lettersOf = (id: string): string => id.toLowerCase().replace(/[^\p{L}\p{N}]/gu, '');

/** The URL of a link in each view. A link stays in the view that the reader is in, if its target is there. */
export function urlsOfLink(link: RouteLink, site: Site, hints: Hints): Urls {
  const { route, query, from, report } = link;
  const routeUrl = urlOf(site.project.base, route.path) + query;
  if (!link.anchor) return inBothViews(routeUrl);
  if (!('document' in route)) return inBothViews(`${routeUrl}#${encodeURI(link.anchor)}`);

  const { document } = route;
  const anchors = anchorsOf(document);
  const anchor = site.plan.linking.matchesAnchorsByLetters ? withSameLetters(link.anchor, anchors) : link.anchor;
  if (browserAnchor.test(anchor) && !anchors.page.has(anchor)) return inBothViews(`${routeUrl}#${encodeURI(anchor)}`);
  if (route.kind === 'presentation' && slideNumber.test(anchor)) {
    const index = Number.parseInt(anchor.slice(1));
    if (index >= document.slides.length) report('leads past the last slide', "Link to the slide's id.");
    return inBothViews(`${routeUrl}#${anchor}`);
  }

  const typed = idIn(anchor);
  const found = findId(typed, document);
  if (!found) reportUnknown(typed, document, link, hints);
  const id = found ?? typed;
  const isOnPage = !found || anchors.page.has(id);
  const isOnSlide = Boolean(document.presentUrl) && anchors.slides.has(id);
  const slideUrl = document.presentUrl + query + hashOf(`/${id}`);
  if (route.kind === 'presentation') {
    if (found && !isOnSlide) report('leads to a part that is not in the presentation', 'Link to the page instead.');
    return inBothViews(slideUrl);
  }

  const pageUrl = isOnPage ? routeUrl + hashOf(id) : slideUrl;
  if (document !== from || query) return inBothViews(pageUrl);
  return { page: isOnPage ? hashOf(id) : slideUrl, slides: isOnSlide ? hashOf(`/${id}`) : pageUrl };
}

/** The id that an anchor leads to in a document, if any. */
export function idOfAnchor(anchor: string, document: Document, { plan }: Site): string | undefined {
  const meant = plan.linking.matchesAnchorsByLetters ? withSameLetters(anchor, anchorsOf(document)) : anchor;
  return findId(idIn(meant), document);
}

/** The slide that `#/2` leads to in a presentation. */
export function slideOfAnchor(anchor: string, { slides }: Document): SlideInfo | undefined {
  return slideNumber.test(anchor) ? slides[Number.parseInt(anchor.slice(1))] : undefined;
}

/** An anchor of the same form for another id: `/coffee/2` for `/tea/2`. */
export function withId(anchor: string, id: string): string {
  const slash = anchor.startsWith('/') ? '/' : '';
  const [step = ''] = stepNumbers.exec(anchor.slice(slash.length)) ?? [];
  return slash + id + step;
}

/** The id on the page that has an anchor's letters, or else the anchor. */
function withSameLetters(anchor: string, { page }: Anchors): string {
  const letters = lettersOf(anchor);
  if (!letters || page.has(anchor)) return anchor;
  return page.values().find((id) => lettersOf(id) === letters) ?? anchor;
}

/** `tea` for a slide's `/tea/2`, and for GitHub's `user-content-tea`. */
function idIn(anchor: string): string {
  return anchor
    .replace(/^\//, '')
    .replace(stepNumbers, '')
    .replace(/^user-content-/, '');
}

/** The id of a document that was typed so, or in capitals, or by an alias. */
function findId(typed: string, document: Document): string | undefined {
  const { aliases } = document;
  const ids = [typed, typed.toLowerCase()].map((each) => (Object.hasOwn(aliases, each) ? aliases[each] : each));
  // How many slides a section of an article takes may change with each release. The section stays.
  if (document.kind === 'article') ids.push(typed.replace(/-part-\d+$/, ''));
  return ids.find((id) => id !== undefined && anchorsOf(document).all.has(id));
}

function reportUnknown(typed: string, document: Document, { from, report }: RouteLink, hints: Hints): void {
  const { all, code } = anchorsOf(document);
  // A component may make ids that only its output shows.
  if (code?.includes(typed)) return;
  if (document.hasGaps) {
    const what = `may lead to a part of ${document.path} that is not supported`;
    report(what, 'Write that part as Markdown.', 'warning');
    return;
  }
  const match = hints.search(() => nearMatch(typed, all));
  const some = [...all.values().take(anchorsInMessage)].join(', ');
  const list = `Its anchors are: ${some}${all.size > anchorsInMessage ? ', …' : '.'}`;
  const place = document === from ? 'this document' : document.path;
  report(`leads to a missing anchor in ${place}`, match ? didYouMean(typed, match, `"#${match}"`) : list);
}
