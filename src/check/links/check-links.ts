import { readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { isExternal } from '../../compile/references.ts';
import { Hints } from '../../problems/hints.ts';
import { nearMatch } from '../../problems/near-match.ts';
import type { Location, Problem } from '../../problems/problem.ts';
import { redirectProblem } from '../../site/astro-redirects.ts';
import { Elsewhere } from '../../site/elsewhere.ts';
import type { Document, Site } from '../../site/model.ts';
import { isDraftRoute } from '../../site/routes.ts';
import { feeds } from '../../site/targets.ts';
import { decode, urlOf } from '../../site/urls.ts';
import { isInside } from '../../input/project-files.ts';
import type { Built } from '../build-anyway.ts';
import { locate, locateInFrame } from '../locate.ts';
import type { Scope } from '../scope.ts';
import { type Address, type BuiltPage, readIds, readPage } from './read-page.ts';
import { asRoute, routeAt } from './route-at.ts';

export interface LinkReport {
  problems: Problem[];
  checked: number;
  /** The paths that lead nowhere, whoever reported them. */
  deadUrls: Set<string>;
}

interface Mistake {
  what: string;
  fix: string;
  /** Whether the link may be good. Only the first such is reported, as a warning. */
  isUnchecked?: boolean;
  /** Searches for the address that was meant, which is slow. */
  findMeant?: () => string | undefined;
}

const origin = 'http://site.invalid';

/**
 * The half of the `link` rule that only the built HTML shows: what components and the config wrote, anchors that
 * components make, and links to drafts. Loading the site has reported what the Markdown says.
 */
export function checkLinks(built: Built, scope: Scope): LinkReport {
  const { site } = built;
  const { base } = site.project;
  const output = new Output(built, scope.documents);
  const report: LinkReport = { problems: [], checked: 0, deadUrls: new Set() };
  const placeOf = ({ file, line, column }: Location): string => `${line}:${column}:${file}`;
  const known = new Set(site.problems.filter(({ rule }) => rule === 'link').map(placeOf));
  const isKnown = (location: Location): boolean => known.has(placeOf(location));
  const reportedUrls = new Map(
    scope.documents.map((document) => {
      const reported = document.references.filter(({ location }) => isKnown(location));
      return [document, new Set(reported.map(({ url }) => decode(url)))];
    }),
  );
  const hints = new Hints();
  const seen = new Set<string>();

  const judge = (address: Address, route: string, document?: Document): void => {
    const url = isExternal(address.url) ? null : URL.parse(address.url, origin + urlOf(base, route));
    if (!url) return;
    report.checked++;
    const mistake = output.mistakeOf(url, address, document?.frontMatter.draft || (!document && address.isListed));
    if (!mistake) return;
    report.deadUrls.add(url.pathname);
    // Links of the config and of the Markdown have been given the base.
    const spellings = [address.url, address.url.replace(base, '/'), address.url.replace(base, '')].map(decode);
    const quoted = spellings.flatMap((each) => [`'${each}'`, `"${each}"`]);
    const location = document ? locate(document, address) : locateInFrame(site, quoted);
    const isReported = document && spellings.some((each) => reportedUrls.get(document)?.has(each));
    // The two views spell one link differently.
    const key = [
      location.file,
      location.line,
      location.column,
      decode(url.pathname + url.hash).replace(/(present\/)?#\/?/, '#'),
    ].join();
    if (isReported || isKnown(location) || seen.has(mistake.isUnchecked ? mistake.what : key)) return;
    seen.add(mistake.isUnchecked ? mistake.what : key);
    const message = `The ${address.kind} "${spellings[0]}" ${mistake.what}.`;
    const meant = mistake.findMeant && hints.search(mistake.findMeant);
    const fix = meant ? `Did you mean "${meant}"?` : mistake.fix;
    report.problems.push({
      ...location,
      rule: 'link',
      severity: mistake.isUnchecked ? 'warning' : 'error',
      message,
      fix,
    });
  };

  for (const route of site.routes.values()) {
    const document = 'document' in route ? route.document : undefined;
    const hasContent = document && scope.documents.includes(document);
    // The frame is the same on every page, and two depths show a path that holds on only one.
    const hasFrame = scope.hasFrame && (route.path === '/' || route.kind === 'search');
    for (const address of hasContent || hasFrame ? output.pageAt(route.path).addresses : [])
      if (address.inContent ? hasContent : hasFrame)
        judge(address, route.path, address.inContent ? document : undefined);
  }
  if (scope.hasFrame) report.problems.push(...deadRedirects(site, output).filter((problem) => !isKnown(problem)));
  return report;
}

/** Astro's redirects to what may have been a page of the project's own, which only the built site shows. */
function deadRedirects(site: Site, output: Output): Problem[] {
  return [...site.redirects].flatMap(([from, { url, route, astroTarget }]) => {
    if (!astroTarget || route) return [];
    const mistake = output.mistakeOf(new URL(url, origin), { kind: 'link' }, false);
    if (!mistake) return [];
    const fix = 'Fix the target. If something else serves it, list it in the option ignoreLinks.';
    return redirectProblem(site, from, astroTarget, { what: mistake.what, fix });
  });
}

/** The built site, as a static host would serve it. */
class Output {
  private readonly built: Built;
  private readonly pages = new Map<string, BuiltPage>();
  private readonly ids = new Map<string, Set<string>>();
  private readonly checked: Set<Document>;
  private readonly elsewhere: Elsewhere;
  private readonly published: Site['routes'];

  constructor(built: Built, checked: Document[]) {
    const { routes, project } = built.site;
    this.built = built;
    this.checked = new Set(checked);
    this.published = new Map([...routes].filter(([, route]) => project.file || !isDraftRoute(route)));
    this.elsewhere = new Elsewhere(built.site);
  }

  pageAt(path: string): BuiltPage {
    const file = this.fileAt(path) ?? '';
    if (!this.pages.has(file)) this.pages.set(file, readPage(file && readFileSync(file, 'utf8')));
    return this.pages.get(file)!;
  }

  mistakeOf(url: URL, { kind }: Pick<Address, 'kind'>, mayLeadToDraft: boolean): Mistake | undefined {
    const { site, partial } = this.built;
    const { base } = site.project;
    const whole = decode(url.pathname);
    const isOwn = whole.startsWith(base) && this.fileAt(whole.slice(base.length - 1));
    if (!isOwn && (site.servedElsewhere.has(whole) || this.elsewhere.ignores(whole))) return undefined;
    if (!`${whole}/`.startsWith(base))
      return { what: `is outside the site's base path, ${base}`, fix: 'Start the path with import.meta.env.BASE_URL.' };
    const path = whole.slice(base.length - 1) || '/';
    const file = this.fileAt(path);
    // The feeds appear when the build is given the site's address.
    if (!file && feeds.test(path)) return undefined;
    if (!file && this.elsewhere.isOtherPage(path)) {
      const fix = 'Publish such pages beside this site, and list their addresses in the option ignoreLinks.';
      return { what: 'leads outside the pages that Lectern builds, and cannot be checked', fix, isUnchecked: true };
    }
    if (!file) {
      return {
        what: kind === 'link' ? 'leads nowhere' : 'does not exist',
        fix: 'Write the address that it has in the built site. A file must be imported, or be in the public folder.',
        findMeant: () => {
          const match = kind === 'link' && nearMatch(asRoute(path), this.published.keys());
          return match ? base + match.slice(1) : undefined;
        },
      };
    }
    const { route, isRedirect } = routeAt(site, path);
    if (isRedirect && !route) return undefined;
    if (route && !this.published.has(route.path) && !mayLeadToDraft)
      return { what: 'leads to a draft', fix: 'Publish the draft, or remove the link.' };

    const document = route && 'document' in route ? route.document : undefined;
    if (kind !== 'link' || !file.endsWith('.html') || (document && partial.has(document))) return undefined;
    const anchor = decode(url.hash.slice(1));
    const isSlide = route?.kind === 'presentation';
    const id = isSlide ? anchor.replace(/^\//, '').replace(/(\/-?\d+)+$/, '') : anchor;
    if (/^(top|:~:.*|\/.*)?$/i.test(id)) return undefined;
    if (isSlide && /^\d+$/.test(id) && Number(id) < document!.slides.length) return undefined;
    const ids = this.idsAt(route?.path ?? path);
    if (ids.has(id)) return undefined;
    return {
      what: `leads to a missing anchor in ${document?.path ?? path}`,
      fix: 'Link to the id of a heading or a slide.',
      findMeant: () => {
        const match = nearMatch(id, ids);
        return match && `#${match}`;
      },
    };
  }

  private idsAt(path: string): Set<string> {
    const file = this.fileAt(path) ?? '';
    const route = this.built.site.routes.get(path);
    const isReadAnyway = route && 'document' in route && this.checked.has(route.document);
    if (isReadAnyway || !file) return this.pageAt(path).ids;
    const ids = this.ids.get(file) ?? readIds(readFileSync(file, 'utf8'));
    this.ids.set(file, ids);
    return ids;
  }

  private fileAt(path: string): string | undefined {
    const { folder } = this.built;
    const isFile = (file: string): boolean => {
      try {
        return isInside(folder, file) && statSync(file).isFile();
      } catch {
        return false;
      }
    };
    const full = join(folder, path);
    return [full, join(full, 'index.html'), `${full.replace(/[\\/]$/, '')}.html`].find(isFile);
  }
}
