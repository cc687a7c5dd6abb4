import { posix } from 'node:path';
import type { Location, Problem } from '../problems/problem.ts';
import type { Document, Site } from './model.ts';
import { matcherOf, urlOf } from './urls.ts';

/** Matches `../api/index.html` and `../api`, but not `../logo.png`. */
const pagePath = /\.html$|\/[^./]*$/;

const withoutBase = (path: string, base: string): string =>
  path.startsWith(base) ? path.slice(base.length - 1) : path;

/** Knows the addresses that lead to something else than this site: those of `ignoreLinks`, and the plan's `otherPages`. */
export class Elsewhere {
  private readonly site: Site;
  private readonly isIgnored: (path: string) => boolean;
  /** Whether the page on a route is made from something else than these documents. */
  readonly isOtherPage: (path: string) => boolean;
  private readonly unchecked: { path: string; location: Location }[] = [];

  constructor(site: Site) {
    this.site = site;
    this.isIgnored = matcherOf(site.project.config.ignoreLinks);
    this.isOtherPage = matcherOf(site.plan.linking.otherPages);
  }

  /** Whether `ignoreLinks` covers a path on the server, with or without the site's base. */
  ignores(path: string): boolean {
    const { base } = this.site.project;
    return this.isIgnored(path) || this.isIgnored(withoutBase(path, base));
  }

  /** The URL for a path that leads to nothing in the site, if something else serves it. */
  urlOf(path: string, from?: Document, location?: Location): string | undefined {
    const { project, plan, servedElsewhere } = this.site;
    const { hasSiblings, oldBase, oldAddress } = plan.linking;
    const isRooted = path.startsWith('/');
    // A relative path starts from the document's folder, or else from its page, which lies one level deeper.
    const page = from?.route ?? '/';
    const folder = from?.isIndex ? page : posix.dirname(page);
    const onServer = (start: string): string => (isRooted ? path : posix.join(project.base, start, path));
    const serve = (address: string): string => {
      servedElsewhere.add(address);
      return urlOf('/', address);
    };

    const ignored = [onServer(folder), onServer(page)].find((each) => this.ignores(each));
    if (ignored) return serve(ignored);
    if (this.isIgnored(path)) return serve(onServer(folder));

    const climbsOut = !isRooted && posix.join('.', folder, path).startsWith('../');
    const isSibling = climbsOut && hasSiblings && pagePath.test(path);
    const inSite = isRooted ? withoutBase(path, oldBase) : posix.join(folder, path);
    const isOtherPage = this.isOtherPage(inSite);
    if (!isSibling && !isOtherPage) return undefined;

    if (location) this.unchecked.push({ path, location });
    if (isOtherPage && oldAddress) return oldAddress.replace(/\/$/, '') + urlOf('/', inSite);
    return serve(onServer(folder));
  }

  /** One warning for all the links that were let pass without the owner's word. */
  problems(): Problem[] {
    const byPlace = ({ location: a }: { location: Location }, { location: b }: { location: Location }): number =>
      a.file.localeCompare(b.file, 'en') || a.line - b.line || a.column - b.column;
    const [first, ...others] = this.unchecked.toSorted(byPlace);
    if (!first) return [];
    const subject = others.length ? `"${first.path}" and ${others.length} more lead` : `"${first.path}" leads`;
    return [
      {
        ...first.location,
        rule: 'link',
        severity: 'warning',
        message: `The link ${subject} outside the pages that Lectern builds, and cannot be checked.`,
        fix: 'Publish those pages beside this site, and list their addresses in the option ignoreLinks.',
      },
    ];
  }
}
