import { availableParallelism } from 'node:os';
import { launchConfined } from '../../browser/confined.ts';
import { type Location, firstLineOf, type Problem, type Rule } from '../../problems/problem.ts';
import type { Document, Route, Site } from '../../site/model.ts';
import { urlOf } from '../../site/urls.ts';
import type { Built, Host } from '../build-anyway.ts';
import type { Part } from '../client/audit.ts';
import { locate, locateInFrame } from '../locate.ts';
import type { Scope } from '../scope.ts';
import { axeDigest } from './accessibility.ts';
import { inspect, type InspectOptions } from './inspect.ts';
import { Tab } from './tab.ts';
import { Verdicts } from './verdicts.ts';
import type { Keyed, Visit } from './visit.ts';

type Options = Pick<InspectOptions, 'rules' | 'deadUrls'>;

/** The `layout` and `a11y` rules. Each page and presentation is opened once, for both. */
export async function checkInBrowser(
  { site, folder }: Built,
  scope: Scope,
  options: Options,
  host: Host,
): Promise<{ problems: Problem[]; pages: number; slides: number }> {
  const routes = [...site.routes.values()];
  const generated = routes.filter((route) => !('document' in route) && !site.project.file);
  const samples = new Map([site.routes.get('/')!, ...generated].map((route) => [route.kind, route]));
  const visits = [
    ...(scope.hasFrame ? [...samples.values()].map((route) => visitOf(site, route, 'frame')) : []),
    ...routes
      .filter((route) => 'document' in route && scope.documents.includes(route.document))
      .map((route) => visitOf(site, route, route.kind === 'page' ? 'page' : 'slides')),
  ];
  const sizeOf = ({ document, part }: Visit): number => (document?.slides.length ?? 0) * (part === 'slides' ? 3 : 1);
  const queue = visits.toSorted((a, b) => sizeOf(a) - sizeOf(b));
  const found = new Map<Visit, Keyed[]>();

  const progress = host.progress('Checking in the browser');
  const server = await host.serve(folder);
  const browser = await (host.browser?.(server.origin) ?? launchConfined([server.origin]));
  const setting = [site.project.contentRoot, options.rules, browser.version(), axeDigest()];
  const verdicts = new Verdicts(server.origin, options.deadUrls, setting);
  const inspectOptions = { ...options, origin: server.origin, ownFiles: Object.values(site.client) };
  const work = async (): Promise<void> => {
    let tab: Tab | undefined;
    for (let visit; (visit = queue.pop()); progress(found.size, visits.length)) {
      host.signal?.throwIfAborted();
      const known = await verdicts.recall(visit);
      if (known) {
        found.set(visit, known);
        continue;
      }
      const problems: Keyed[] = [];
      tab ??= await Tab.open(browser, host.signal);
      try {
        const earlier = await verdicts.recallPassed(visit);
        let seen = await inspect(tab, visit, inspectOptions, earlier.keys, problems);
        if (seen.needsWholeVisit) {
          problems.length = 0;
          await tab.close();
          tab = await Tab.open(browser, host.signal);
          seen = await inspect(tab, visit, inspectOptions, new Set(), problems);
        }
        host.signal?.throwIfAborted();
        // A slide that was left out has not asked for its pictures.
        const unasked = seen.isPartial ? earlier.resources : [];
        await verdicts.remember(visit, [...seen.requested, ...unasked], problems);
        await verdicts.rememberPassed(visit, [...seen.resources, ...unasked], seen.passed);
      } catch (error) {
        if (!browser.isConnected() || host.signal?.aborted) throw error;
        problems.push(unfinished(visit, error, options.rules[0]!));
        await tab.close();
        tab = undefined;
      }
      found.set(visit, problems);
    }
  };
  const workers = Array.from({ length: Math.min(availableParallelism(), 6, visits.length) }, work);
  try {
    await Promise.all(workers);
  } finally {
    progress.end();
    if (!host.browser) await browser.close();
    // None may go on into the next check, whose site the same server will have.
    await Promise.allSettled(workers);
    server.close();
  }

  // An error shows in both views and both themes, and it is reported only once.
  const once = new Map<string, Problem>();
  for (const visit of visits)
    for (const { key, ...problem } of found.get(visit)!) {
      const whole = `${visit.document?.file}\0${key}`;
      if (!once.has(whole)) once.set(whole, problem);
    }
  const shown = (part: Part): Document[] => visits.flatMap((each) => (each.part === part && each.document) || []);
  return {
    problems: [...once.values()],
    pages: new Set(visits.filter(({ part }) => part !== 'slides').map(({ url }) => url)).size,
    slides: shown('slides').flatMap((document) => document.slides).length,
  };
}

function visitOf(site: Site, route: Route, part: Part): Visit {
  const document = part !== 'frame' && 'document' in route ? route.document : undefined;
  const hasCode =
    'document' in route &&
    Boolean(route.document.mdxModule || /<(script|style)\b|url\(/.test(route.document.html.page));
  return {
    ownsUnplaced: part === 'slides' || hasCode === (part === 'page'),
    part,
    document,
    url: urlOf(site.project.base, route.kind === 'not-found' ? '/404.html' : route.path),
    locate: (origin, clues = []): Location => (document ? locate(document, origin) : locateInFrame(site, clues)),
  };
}

function unfinished(visit: Visit, error: unknown, rule: Rule): Keyed {
  const name = visit.part === 'slides' ? 'presentation' : 'page';
  return {
    ...visit.locate({}),
    key: 'unfinished',
    rule,
    severity: 'error',
    message: `The ${name} ${visit.url} could not be checked: ${firstLineOf(error)}.`,
    fix: 'Look for a script that never ends, or that replaces the page. On a slow machine, allow more seconds with LECTERN_PAGE_TIMEOUT.',
  };
}
