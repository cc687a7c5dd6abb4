import { packageFile } from '../installation.ts';
import type { Reference } from '../model/document.ts';
import { escapeAttribute } from '../model/escape.ts';
import { digestOf, lazyHtml } from '../model/html.ts';
import type { View } from '../model/listing.ts';
import { recordingId } from '../model/talk.ts';
import { asAdvice, type Misspelling } from '../problems/problem.ts';
import { type Report, urlsOfLink } from './anchors.ts';
import type { Published, Publisher } from './assets.ts';
import { filesOfPage, isWebPage } from './embedded-page.ts';
import type { Document, Site } from './model.ts';
import type { Targets } from './targets.ts';
import { decode, splitUrl, urlOf } from './urls.ts';

/** What a placeholder becomes in each view: a URL, and attributes for the element that has it as its source. */
interface Resolved extends Record<View, { url: string; attributes?: string; html?: string }> {
  /** Set for a recording that cannot be published. The page then has no player. */
  dropsPlayer?: boolean;
}

/** What the references of one document are resolved with. */
interface Linking {
  from: Document;
  site: Site;
  targets: Targets;
  assets: Publisher;
}

/** Matches the number of a reference between its two marks: as the whole source of an element, or anywhere else. */
const placeholder = /( (?:src|data-background-image)=")\uFDD0(\d+)\uFDD1"|\uFDD0(\d+)\uFDD1/g;
/** Matches the URL of a picture of this site that social sites can show. */
const socialPicture = /^\/.*\.(png|jpe?g|webp)$/i;
/** Matches the player of a talk's recording. */
const recordingPlayer = new RegExp(`<figure [^>]*id="${recordingId}".*?</figure>`, 's');

const inBothViews = (url: string): Resolved => ({ page: { url }, slides: { url } });

/** Fills in a document's URLs, publishes the files that it shows, and reports what leads nowhere. */
export async function linkDocument(document: Document, site: Site, targets: Targets, assets: Publisher): Promise<void> {
  const { html, heading, references } = document;
  if (!references.length) return;
  const linking = { from: document, site, targets, assets };
  const resolved = await Promise.all(
    references.map(async (reference) => {
      if (reference.unused) return undefined;
      return reference.qrCode ? resolveQrCode(reference, linking) : resolve(reference, linking);
    }),
  );
  const fill = (text: string, view: View): string =>
    text.replace(placeholder, (_, start: string | undefined, source: string | undefined, other: string | undefined) => {
      const { url = '', attributes = '', html: markup } = resolved[Number(source ?? other)]?.[view] ?? {};
      if (markup) return markup;
      return start ? `${start}${escapeAttribute(url)}"${attributes}` : escapeAttribute(url);
    });
  const dropsPlayer = resolved.some((each) => each?.dropsPlayer);
  if (dropsPlayer) document.talk = { ...document.talk, recording: undefined };
  document.html = lazyHtml(digestOf(html) + JSON.stringify(resolved), (view) => {
    const text = dropsPlayer ? html[view].replace(recordingPlayer, '') : html[view];
    return fill(text, view);
  });
  document.heading = { ...heading, html: fill(heading.html, 'page') };
  const { cover } = document;
  document.cover = cover && {
    ...cover,
    styles: fill(cover.styles, 'slides'),
    backdrop: fill(cover.backdrop, 'slides'),
    slide: fill(cover.slide, 'slides'),
  };
  const pictures = resolved.filter((_, index) => references[index]?.kind === 'image');
  document.imageUrl = pictures.map((each) => each?.page.url).find((url) => socialPicture.test(url ?? ''));
}

async function resolve(reference: Reference, linking: Linking): Promise<Resolved> {
  const { from, site, targets, assets } = linking;
  const { base } = site.project;
  const { kind, url } = reference;
  if (kind === 'packaged') {
    const published = await assets.publish(packageFile(url), false);
    return inBothViews(urlOf(base, published.path));
  }

  const { path, query, hash } = splitUrl(url);
  const report = reporterFor(reference, linking);
  const target = path
    ? targets.find(decode(path).replaceAll('\\', '/'), reference, from)
    : { route: site.routes.get(from.route)! };
  if ('route' in target) {
    const link = { route: target.route, query, anchor: decode(hash.slice(1)), from, report };
    const { page, slides } = urlsOfLink(link, site, targets.hints);
    return { page: { url: page }, slides: { url: slides } };
  }
  if ('url' in target) return inBothViews(target.url + query + hash);
  if ('missing' in target) {
    const what = kind !== 'link' && target.isAbsent ? 'does not exist' : target.missing;
    if (reference.isRecording) {
      report(`${what}, so the page has no player`, target, 'warning');
      return { ...inBothViews(url), dropsPlayer: true };
    }
    report(what, target);
    return inBothViews(path.startsWith('/') ? urlOf(base, decode(path)) + query + hash : url);
  }
  if ('file' in target) return resolveFile({ file: target.file }, reference, linking);
  // A picture that is served already still has to be measured.
  const { served, source } = target;
  if (source && isPicture(reference)) return resolveFile({ file: source, served }, reference, linking);
  return inBothViews(urlOf(base, served) + query + hash);
}

/** A QR code needs the whole address of its page, so a site without one has none. */
async function resolveQrCode(reference: Reference, linking: Linking): Promise<Resolved> {
  const { origin } = linking.site.project;
  const { page } = await resolve(reference, linking);
  if (origin) {
    const { qrCodeWithAddress } = await import('../diagrams/qr-code.ts');
    const drawn = { url: '', html: qrCodeWithAddress(new URL(page.url, origin + linking.from.url).href) };
    return { page: drawn, slides: drawn };
  }
  if (reference.qrCode === 'required' && !linking.from.original)
    linking.site.problems.push({
      ...reference.location,
      rule: 'link',
      severity: 'warning',
      message: 'The QR code is left out, because the site has no address.',
      fix: 'Set "site" in the Astro config, pass --site URL, or write ::qr{url=https://…}.',
    });
  return inBothViews('');
}

const isPicture = ({ kind }: Reference): boolean => kind === 'image' || kind === 'background';

function reporterFor({ kind, url, location, span }: Reference, { from, site }: Linking): Report {
  return (what, advice, severity = 'check') => {
    // The problems of a fallback are those of its original.
    if (from.original) return;
    const message = `The ${kind} "${decode(url)}" ${what}.`;
    const { fix, misspelling } = asAdvice(advice);
    const inUrl = misspelling && misspellingOfUrl(url, misspelling);
    site.problems.push({ ...location, rule: 'link', severity, message, fix, span, misspelling: inUrl });
  };
}

/** Turns the misspelling of a URL's file or anchor into one of the whole URL. */
function misspellingOfUrl(url: string, { typed, meant }: Misspelling): Misspelling | undefined {
  const plain = decode(url);
  const at = plain.lastIndexOf(typed);
  if (at < 0) return undefined;
  const corrected = plain.slice(0, at) + meant + plain.slice(at + typed.length);
  // A space would end the URL in Markdown.
  return { typed: url, meant: corrected.replaceAll(' ', '%20') };
}

/** Publishes a file, and a web page together with the files that it names. One that is `served` keeps that path. */
async function resolveFile(
  { file, served }: { file: string; served?: string },
  reference: Reference,
  linking: Linking,
): Promise<Resolved> {
  const { from, site, targets, assets } = linking;
  const { base } = site.project;
  const together = isWebPage(file) ? filesOfPage(file, (each) => targets.mayPublish(each)) : [];
  const publishing =
    together.length > 1 ? assets.publishTogether(together) : assets.publish(file, isPicture(reference), served);
  const published = await publishing.catch(() => undefined);
  if (!published) {
    const report = reporterFor(reference, linking);
    report('cannot be read', 'Check that you may read the file.');
    return inBothViews(reference.url);
  }

  const { query, hash } = splitUrl(reference.url);
  const url = urlOf(base, published.path) + (isWebPage(file) ? query : '') + hash;
  const size = reference.unsized ? sizeAttributes(published) : '';
  const sources = size ? sourceAttributes(published, base) : '';
  const tone = reference.kind === 'background' ? toneAttribute(published) : '';
  return {
    page: { url, attributes: size + sources },
    // A canvas theme may set one side of a picture, and count on the other to follow.
    slides: { url, attributes: from.canvasTheme ? tone : size + tone },
  };
}

function sizeAttributes({ width, height, isScalable }: Published): string {
  if (!width || !height) return '';
  return ` width="${width}" height="${height}"${isScalable ? ' data-scalable' : ''}`;
}

/** Lets a phone load the narrower copy, if there is one. */
function sourceAttributes({ path, small }: Published, base: string): string {
  if (!small) return '';
  const [narrow, wide] = small.widths;
  const sources = `${urlOf(base, small.path)} ${narrow}w, ${urlOf(base, path)} ${wide}w`;
  return ` srcset="${sources}" sizes="(max-width: 50rem) 100vw, 46rem"`;
}

function toneAttribute({ isDark }: Published): string {
  if (isDark === undefined) return '';
  return ` data-tone="${isDark ? 'dark' : 'light'}"`;
}
