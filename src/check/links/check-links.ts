import { isExternal } from '../../compile/references.ts';
import { Hints } from '../../problems/hints.ts';
import type { Location, Problem } from '../../problems/problem.ts';
import { redirectProblem } from '../../site/astro-redirects.ts';
import { builtOrigin } from '../../site/built-files.ts';
import type { Document, Site } from '../../site/model.ts';
import { decode, urlOf } from '../../site/urls.ts';
import type { Built } from '../build-anyway.ts';
import { locate, locateInFrame } from '../locate.ts';
import type { Scope } from '../scope.ts';
import { Output } from './output.ts';
import type { Address } from './read-page.ts';

export interface LinkReport {
  problems: Problem[];
  checked: number;
  /** The paths that lead nowhere, whoever reported them. */
  deadUrls: Set<string>;
}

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
    const url = isExternal(address.url) ? null : URL.parse(address.url, builtOrigin + urlOf(base, route));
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
    const mistake = output.mistakeOf(new URL(url, builtOrigin), { kind: 'link' }, false);
    if (!mistake) return [];
    const fix = 'Fix the target. If something else serves it, list it in the option ignoreLinks.';
    return redirectProblem(site, from, astroTarget, { what: mistake.what, fix });
  });
}
