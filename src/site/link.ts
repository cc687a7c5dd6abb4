import { packageFile } from '../installation.ts';
import { escapeAttribute } from '../model/escape.ts';
import { digestOf, lazyHtml } from '../model/html.ts';
import type { View } from '../model/listing.ts';
import type { Reference } from '../model/document.ts';
import type { Hints } from '../problems/hints.ts';
import { nearMatch } from '../problems/near-match.ts';
import type { Problem } from '../problems/problem.ts';
import type { Publisher } from './assets.ts';
import { filesOfPage, isWebPage } from './embedded-page.ts';
import type { Document, Route, Site } from './model.ts';
import type { Targets } from './targets.ts';
import { decode, splitUrl, urlOf } from './urls.ts';

/** What a placeholder becomes in each view: a URL, and attributes for the element that has it as its source. */
type Resolved = Record<View, { url: string; attributes?: string }>;

type Report = (what: string, fix: string, severity?: Problem['severity']) => void;

const placeholder = /( (?:src|data-background-image)=")\uFDD0(\d+)\uFDD1"|\uFDD0(\d+)\uFDD1/g;
const both = (url: string): Resolved => ({ page: { url }, slides: { url } });

/** Fills in a document's URLs, publishes the files that it shows, and reports what leads nowhere. */
export async function linkDocument(document: Document, site: Site, targets: Targets, assets: Publisher): Promise<void> {
  const { html, heading, references } = document;
  if (!references.length) return;
  const resolved = await Promise.all(
    references.map(async (reference) =>
      reference.unused ? undefined : resolve(reference, document, site, targets, assets),
    ),
  );
  const fill = (text: string, view: View): string =>
    text.replace(placeholder, (_, start: string | undefined, source: string | undefined, other: string | undefined) => {
      const { url = '', attributes = '' } = resolved[Number(source ?? other)]?.[view] ?? {};
      return start ? `${start}${escapeAttribute(url)}"${attributes}` : escapeAttribute(url);
    });
  document.html = lazyHtml(digestOf(html) + JSON.stringify(resolved), (view) => fill(html[view], view));
  document.heading = { ...heading, html: fill(heading.html, 'page') };
  const pictures = resolved.filter((_, index) => references[index]!.kind === 'image');
  document.imageUrl = pictures.map((each) => each?.page.url).find((url) => /^\/.*\.(png|jpe?g|webp)$/i.test(url ?? ''));
}

async function resolve(
  reference: Reference,
  from: Document,
  site: Site,
  targets: Targets,
  assets: Publisher,
): Promise<Resolved> {
  const { base } = site.project;
  const { kind, url, location } = reference;
  if (kind === 'packaged') return both(urlOf(base, (await assets.publish(packageFile(url), false)).path));
  const { path, query, hash } = splitUrl(url);
  const report: Report = (what, fix, severity = 'check') =>
    // The problems of a fallback are those of its original.
    void (from.original ? [] : site.problems).push({
      ...location,
      rule: 'link',
      severity,
      message: `The ${kind} "${decode(url)}" ${what}.`,
      fix,
    });
  const target = path
    ? targets.find(decode(path).replaceAll('\\', '/'), reference, from)
    : { route: site.routes.get(from.route)! };
  if ('route' in target)
    return toRoute(
      target.route,
      query,
      anchorIn(target.route, decode(hash.slice(1)), site),
      from,
      base,
      targets.hints,
      report,
    );
  if ('url' in target) return both(target.url + query + hash);
  if ('missing' in target) {
    report(kind === 'link' ? target.missing : target.missing.replace('leads nowhere', 'does not exist'), target.fix);
    return both(path.startsWith('/') ? urlOf(base, decode(path)) + query + hash : url);
  }

  const file = 'file' in target ? target.file : target.source;
  const isPicture = kind === 'image' || kind === 'background';
  if (!file || ('served' in target && !isPicture))
    return both(urlOf(base, 'served' in target ? target.served : '') + query + hash);
  const withItsFiles = isWebPage(file) ? filesOfPage(file, (each) => targets.mayPublish(each)) : [];
  const publishing =
    withItsFiles.length > 1
      ? assets.publishTogether(withItsFiles)
      : assets.publish(file, isPicture, 'served' in target ? target.served : undefined);
  const published = await publishing.catch(() => undefined);
  if (!published) {
    report('cannot be read', 'Check that you may read the file.');
    return both(url);
  }
  const { width, height, small, isDark } = published;
  const address = urlOf(base, published.path) + (isWebPage(file) ? query : '') + hash;
  const size = reference.unsized && width && height ? ` width="${width}" height="${height}"` : '';
  const sources =
    size &&
    small &&
    `${urlOf(base, small.path)} ${small.widths[0]}w, ${urlOf(base, published.path)} ${small.widths[1]}w`;
  const tone = kind === 'background' && isDark !== undefined ? ` data-tone="${isDark ? 'dark' : 'light'}"` : '';
  return {
    page: {
      url: address,
      attributes: size + (sources ? ` srcset="${sources}" sizes="(max-width: 50rem) 100vw, 46rem"` : ''),
    },
    // A theme with its own canvas may set one side of a picture, and count on the other to follow.
    slides: { url: address, attributes: from.canvasTheme ? tone : size + tone },
  };
}

interface Anchors {
  page: Set<string>;
  slides: Set<string>;
  all: Set<string>;
  /** The text of the document's components, if it has any. */
  code?: string;
}

const anchorsByDocument = new WeakMap<Document, Anchors>();

/** A document's ids, collected once for all the links to it. */
function anchorsOf(document: Document): Anchors {
  const { ids, program } = document;
  const anchors = anchorsByDocument.get(document) ?? {
    page: new Set(ids.page),
    slides: new Set(ids.slides),
    all: new Set([...ids.page, ...ids.slides]),
    code: program?.pieces.length ? program.pieces.map(({ text }) => text).join('\n') : undefined,
  };
  anchorsByDocument.set(document, anchors);
  return anchors;
}

const lettersOf = (id: string): string => id.toLowerCase().replace(/[^\p{L}\p{N}]/gu, '');

/** In a site that makes its own ids, an anchor means the heading with the same letters. */
function anchorIn(route: Route, anchor: string, { plan }: Site): string {
  if (!plan.linking.matchesAnchorsByLetters || !('document' in route) || !lettersOf(anchor)) return anchor;
  const { page } = anchorsOf(route.document);
  return page.has(anchor) ? anchor : (page.values().find((id) => lettersOf(id) === lettersOf(anchor)) ?? anchor);
}

/** A link stays in the view that the reader is in, if its target is there. */
function toRoute(
  route: Route,
  query: string,
  anchor: string,
  from: Document,
  base: string,
  hints: Hints,
  report: Report,
): Resolved {
  const plain = urlOf(base, route.path) + query;
  if (
    !('document' in route) ||
    !anchor ||
    (/^(\/|\/?top|:~:.*)$/.test(anchor) && !anchorsOf(route.document).page.has(anchor))
  )
    return both(plain + (anchor && `#${encodeURI(anchor)}`));
  const { document } = route;
  const { aliases, slides } = document;
  const anchors = anchorsOf(document);
  if (route.kind === 'presentation' && /^\/\d+(\/\d+)*$/.test(anchor)) {
    if (Number.parseInt(anchor.slice(1)) >= slides.length)
      report('leads past the last slide', "Link to the slide's id.");
    return both(`${plain}#${anchor}`);
  }
  const typed = anchor
    .replace(/^\//, '')
    .replace(/(\/\d+)+$/, '')
    .replace(/^user-content-/, '');
  const spellings = [typed, typed.toLowerCase()].map((each) => (Object.hasOwn(aliases, each) ? aliases[each]! : each));
  const found = spellings.find((each) => anchors.all.has(each));
  const id = found ?? typed;
  // A component may make ids that only its output shows.
  const isUnknown = !found && !anchors.code?.includes(typed);
  if (isUnknown && document.hasGaps)
    report(
      `may lead to a part of ${document.path} that is not carried over`,
      'Write that part as Markdown.',
      'warning',
    );
  else if (isUnknown) {
    const match = hints.search(() => nearMatch(typed, anchors.all));
    const some = `Its anchors are: ${[...anchors.all.values().take(12)].join(', ')}${anchors.all.size > 12 ? ', …' : '.'}`;
    report(
      `leads to no anchor in ${document === from ? 'this document' : document.path}`,
      match ? `Did you mean "#${match}"?` : some,
    );
  }
  const hashOf = (value: string): string => urlOf('', '', value);
  const [onPage, onSlide] = [!found || anchors.page.has(id), Boolean(document.presentUrl) && anchors.slides.has(id)];
  const toSlide = document.presentUrl + query + hashOf(`/${id}`);
  if (route.kind === 'presentation') {
    if (found && !onSlide) report('leads to a part that is not in the presentation', 'Link to the page instead.');
    return both(toSlide);
  }
  const toPage = onPage ? plain + hashOf(id) : toSlide;
  if (document !== from || query) return both(toPage);
  return { page: { url: onPage ? hashOf(id) : toSlide }, slides: { url: onSlide ? hashOf(`/${id}`) : toPage } };
}
