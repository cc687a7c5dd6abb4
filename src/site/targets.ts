// Finds what a path in a document means: as on GitHub first, then as site generators and browsers read it.
import { dirname, extname, join, posix, relative } from 'node:path';
import { isFile, realPath } from '../files/paths.ts';
import { nearFile } from '../input/near-file.ts';
import { isInside } from '../input/project-files.ts';
import type { Reference } from '../model/document.ts';
import { Hints } from '../problems/hints.ts';
import { didYouMean, nearMatch } from '../problems/near-match.ts';
import { editionOf, languagesOf } from './editions.ts';
import type { Elsewhere } from './elsewhere.ts';
import type { Document, Route, Site } from './model.ts';
import { PathReadings } from './path-readings.ts';
import { routeAt } from './redirects.ts';
import { type Refusal, Refusals } from './refusals.ts';
import { decode, splitUrl, urlOf } from './urls.ts';

export type Target =
  | { route: Route }
  /** A file to publish. */
  | { file: string }
  /** A file that is in the output already. */
  | { served: string; source?: string }
  /** Something that is served beside the site. */
  | { url: string }
  | Refusal;

export const feeds = /^\/(rss\.xml|sitemap\.xml|llms\.txt)$/;

/** A path that a document wrote, and all that it may mean. */
interface Query {
  path: string;
  from: Document;
  reference: Reference;
  isLink: boolean;
  /** Whether it starts with a slash. */
  isRooted: boolean;
  /** The files that it may name, the likeliest first. */
  files: string[];
  /** The addresses in the site that it may name, the likeliest first. */
  addresses: string[];
}

export class Targets {
  readonly hints = new Hints();
  private readonly site: Site;
  private readonly isAstroPage: (route: string) => boolean;
  private readonly elsewhere: Elsewhere;
  private readonly readings: PathReadings;
  private readonly refusals: Refusals;
  private readonly routesByFile: Map<string, Route>;
  /** The address of each static file. */
  private readonly staticAddresses: Map<string, string>;

  /** `isAstroPage` says whether the Astro project around the site has a page on a route. */
  constructor(site: Site, drafts: Set<string>, isAstroPage: (route: string) => boolean, elsewhere: Elsewhere) {
    this.site = site;
    this.isAstroPage = isAstroPage;
    this.elsewhere = elsewhere;
    const realFiles = new Map(site.documents.map(({ file }) => [file, realPath(file)]));
    this.readings = new PathReadings(site, realFiles);
    this.refusals = new Refusals(site, drafts);
    this.routesByFile = routesByFile(site, realFiles);
    this.staticAddresses = new Map([...site.staticFiles].map(([path, file]) => [file, `/${path}`]));
  }

  /** The URL for an address that a sidebar names, unless that leads nowhere. */
  urlOfAddress(address: string): string | undefined {
    const { base } = this.site.project;
    const { path: written, query, hash } = splitUrl(address);
    const path = posix.join('/', decode(written));
    const route = routeAt(this.site, path);
    if (route) return urlOf(base, route.path) + query + hash;
    if (this.isServed(path)) return urlOf(base, path) + query + hash;
    const url = this.elsewhere.urlOf(path);
    return url && url + query + hash;
  }

  /** What a document's path leads to. `path` is decoded, and has no query or hash. */
  find(path: string, reference: Reference, from: Document): Target {
    const query: Query = {
      path,
      from,
      reference,
      isLink: reference.kind === 'link',
      isRooted: path.startsWith('/'),
      files: this.readings.asFiles(path, dirname(reference.location.file), from),
      addresses: this.readings.asAddresses(path, from),
    };
    return (
      this.findPage(query) ??
      this.findStaticFile(query) ??
      this.findPublicFile(query) ??
      this.findFile(query) ??
      this.findElsewhere(query) ??
      this.explainMissing(query)
    );
  }

  /** Whether a file that an embedded page names can be published with it. */
  mayPublish(file: string): boolean {
    this.site.inputs.add(file);
    return isFile(file) && !this.refusals.of(file);
  }

  /** A page of the site or of the Astro project around it, a feed, or a redirect that leaves the site. */
  private findPage({ from, isLink, isRooted, files, addresses }: Query): Target | undefined {
    if (!isLink) return undefined;
    const byAddress = (): Route | undefined => addresses.map((each) => routeAt(this.site, each)).find(Boolean);
    const byFile = (): Route | undefined => files.map((each) => this.routeOfFile(each)).find(Boolean);
    const route = isRooted ? (byAddress() ?? byFile()) : (byFile() ?? byAddress());
    if (route) return { route: this.inReadersLanguage(route, from) };

    const served = addresses.find((each) => feeds.test(each) || (isRooted && this.isAstroPage(each)));
    if (served) return { served };

    for (const address of addresses) {
      const isComplete = address.endsWith('.html') || address.endsWith('/');
      const redirect = this.site.redirects.get(isComplete ? address : `${address}/`);
      if (redirect) return { url: redirect.url };
    }
    return undefined;
  }

  /** A file of one of the plan's static folders. */
  private findStaticFile({ isLink, isRooted, files, addresses }: Query): Target | undefined {
    if (!isLink && !isRooted) return undefined;
    // A linked page among the static files needs the files beside it, so it stays in its place.
    const inPlace = isLink ? files.flatMap((file) => this.staticAddresses.get(file) ?? []) : [];
    for (const served of [...inPlace, ...addresses]) {
      const source = this.staticFileAt(served);
      if (source) return { served, source };
    }
    return undefined;
  }

  /** A file of the folder `public`. */
  private findPublicFile({ isRooted, addresses }: Query): Target | undefined {
    const { publicDir } = this.site.project;
    if (!publicDir || !isRooted) return undefined;
    for (const served of addresses) {
      const source = join(publicDir, served);
      this.site.inputs.add(source);
      if (isInside(publicDir, source) && isFileOrHasIndex(source)) return { served, source };
    }
    return undefined;
  }

  /** Any other file of the project, or the reason why it is not published. */
  private findFile({ path, from, reference, files }: Query): Target | undefined {
    const candidates = [...files, ...this.readings.asLastResort(path, reference, from)];
    const spellings = candidates.flatMap((each) => [each, each.normalize('NFC'), each.normalize('NFD')]);
    const file = spellings.find(isFile);
    // `dev` watches for a missing file where it is likeliest to appear.
    const watched = file ?? files[0];
    if (watched) this.site.inputs.add(watched);
    if (!file) return undefined;
    return this.refusals.of(file) ?? { file };
  }

  private findElsewhere({ path, from, reference }: Query): Target | undefined {
    // The links of a fallback are reported in its original.
    const location = from.original ? undefined : reference.location;
    const url = this.elsewhere.urlOf(path, from, location);
    return url ? { url } : undefined;
  }

  private explainMissing({ path, isLink, isRooted, files: [likeliest] }: Query): Refusal {
    const { project, routes } = this.site;
    const advice = this.hints.search(() => {
      const file = likeliest && nearFile(likeliest);
      if (file) return didYouMean(posix.basename(path), file);
      const route = isRooted && isLink && nearMatch(path.endsWith('/') ? path : `${path}/`, routes.keys());
      return route ? didYouMean(path, route) : undefined;
    });
    const absent = { missing: 'leads nowhere', isAbsent: true };
    if (advice) return { ...absent, ...advice };
    const contentFolder = relative(project.root, project.contentRoot) || 'the content folder';
    const start = isRooted ? contentFolder : 'this document';
    return { ...absent, fix: `Fix the path, or add the file. The path is relative to ${start}.` };
  }

  /** The text of a fallback was written for another language, and its links should not lead back there. */
  private inReadersLanguage(route: Route, from: Document): Route {
    const { site } = this;
    const isInDefaultLanguage = route.edition.locale === site.editions[0].locale;
    const followsReader = from.original || site.plan.linking.staysInLanguage;
    if (route.kind !== 'page' || !isInDefaultLanguage || !followsReader) return route;

    const readersLocale = editionOf(site, from).locale;
    const edition = languagesOf(site, route.edition).find(({ locale }) => locale === readersLocale);
    const translation = edition?.documents.get(route.document.key);
    return (translation && site.routes.get(translation.route)) ?? route;
  }

  /** Whether the output has something at an address that is not one of the site's routes. */
  private isServed(address: string): boolean {
    const { publicDir } = this.site.project;
    if (feeds.test(address) || this.isAstroPage(address) || this.staticFileAt(address)) return true;
    return publicDir ? isFileOrHasIndex(join(publicDir, address)) : false;
  }

  private staticFileAt(address: string): string | undefined {
    const { staticFiles } = this.site;
    const index = posix.join(address, 'index.html');
    return staticFiles.get(address.slice(1)) ?? staticFiles.get(index.slice(1));
  }

  /** The page of a document or a folder. The path may lack its extension, or end in `.html`. */
  private routeOfFile(path: string): Route | undefined {
    const file = path.normalize();
    const exact = this.routesByFile.get(file);
    if (exact) return exact;

    const stem = file.replace(/\.html$|[\\/]$/, '');
    for (const name of [stem, join(stem, 'index'), join(stem, 'README')]) {
      const route = this.routesByFile.get(`${name}.md`) ?? this.routesByFile.get(`${name}.mdx`);
      if (route) return route;
    }
    const { contentRoot } = this.site.project;
    return isInside(contentRoot, file) ? routeAt(this.site, relative(contentRoot, file)) : undefined;
  }
}

const isFileOrHasIndex = (path: string): boolean => isFile(path) || isFile(join(path, 'index.html'));

/** The page that each document's path leads to. A later way to name a file wins over an earlier one. */
function routesByFile(site: Site, realFiles: Map<string, string>): Map<string, Route> {
  const routes = new Map<string, Route>();
  const add = (file: string, document: Document): void => {
    const route = site.routes.get(document.route);
    if (route) routes.set(file.normalize(), route);
  };
  // A missing translation is found where it would be.
  for (const document of site.editions.flatMap(({ documents }) => [...documents.values()])) {
    const { source, name, file } = document;
    add(join(source.folder, name + (source.suffix ?? '') + extname(file)), document);
  }
  // A symbolic link is also found where it points.
  for (const document of site.documents) add(realFiles.get(document.file) ?? document.file, document);
  for (const document of site.documents) add(document.file, document);
  return routes;
}
