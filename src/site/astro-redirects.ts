// Astro writes the targets of its `redirects` as they are, without the base, and does not check them.
import { posix } from 'node:path';
import { isExternal } from '../compile/references.ts';
import { configFileIn } from '../config/site.ts';
import { nearMatch } from '../problems/near-match.ts';
import type { Problem } from '../problems/problem.ts';
import type { Route, Site } from './model.ts';
import { isWholeSite } from './own-plan.ts';
import { placeOfText } from './place-of-text.ts';
import { routeAt } from './redirects.ts';
import { isDraftRoute } from './routes.ts';
import type { Targets } from './targets.ts';
import { decode, routeOfPath, splitUrl } from './urls.ts';

interface Written {
  /** The old route. */
  from: string;
  /** The target as it was written. */
  to: string;
  /** The target within the site, without the base. Missing if it leads nowhere. */
  address?: string;
}

interface Mistake {
  what: string;
  fix: string;
}

/** Leads each of Astro's redirects to its target within the site, and reports those that fail. */
export function addAstroRedirects(site: Site, targets: Targets): void {
  const { project } = site;
  if (!isWholeSite(project)) return;
  const all = (project.redirects ?? [])
    // A redirect with parameters leads to a page of the project's own, which Astro knows.
    .filter(([from, to]) => !from.includes('[') && !isExternal(to))
    .map(([from, to]) => readRedirect(routeOfPath(decode(from)), to, site, targets));

  for (const redirect of all) {
    const { from, to, address } = redirect;
    const route = address === undefined ? undefined : routeAt(site, pathOf(address));
    const mistake = mistakeOf(redirect, route, all, site);
    if (mistake) site.problems.push(redirectProblem(site, from, to, mistake));
    const url = address && targets.urlOfAddress(address);
    if (url) site.redirects.set(from, { url, route, astroTarget: to });
  }
}

export function redirectProblem({ project }: Site, from: string, to: string, { what, fix }: Mistake): Problem {
  return {
    ...placeOfText(configFileIn(project.root) ?? project.root, to),
    rule: 'link',
    severity: 'check',
    message: `The redirect from ${from} to "${to}" ${what}.`,
    fix,
  };
}

const pathOf = (address: string): string => decode(splitUrl(address).path);

/** An owner may have written the base into the target, or not. */
function readRedirect(from: string, to: string, site: Site, targets: Targets): Written {
  const { base } = site.project;
  const rooted = to.startsWith('/') ? to : posix.join(base, from, to);
  const hasBase = `${pathOf(rooted)}/`.startsWith(base);
  const readings = hasBase ? [`/${rooted.slice(base.length - 1).replace(/^\//, '')}`, rooted] : [rooted];
  return { from, to, address: readings.find((address) => targets.urlOfAddress(address)) };
}

/** Whether following the redirects from one comes back to it. */
function isCircle(start: Written, all: Written[]): boolean {
  const seen = new Set<Written>();
  let current: Written | undefined = start;
  while (current?.address !== undefined && !seen.has(current)) {
    seen.add(current);
    const next = routeOfPath(pathOf(current.address));
    current = all.find(({ from }) => from === next);
  }
  return current === start && seen.has(start);
}

function mistakeOf(redirect: Written, route: Route | undefined, all: Written[], site: Site): Mistake | undefined {
  const { to, address } = redirect;
  if (address === undefined) {
    const match = nearMatch(routeOfPath(pathOf(to)), site.routes.keys());
    const advice = 'Fix the target. If something else serves it, list it in the option ignoreLinks.';
    return { what: 'leads nowhere', fix: match ? `Did you mean "${match}"?` : advice };
  }
  if (isCircle(redirect, all)) return { what: 'leads back to itself', fix: 'Remove it, or fix its target.' };
  if (route && isDraftRoute(route))
    return { what: 'leads to a draft', fix: 'Publish the draft, or remove the redirect.' };

  const anchor = decode(splitUrl(address).hash.slice(1));
  // A component may make ids that only its output shows.
  if (!anchor || route?.kind !== 'page' || route.document.mdxModule) return undefined;
  const { ids, aliases, path } = route.document;
  if (ids.page.includes(anchor) || Object.hasOwn(aliases, anchor)) return undefined;
  return { what: `leads to a missing anchor in ${path}`, fix: 'Use the id of a heading.' };
}
