import { posix } from 'node:path';
import { configFileIn } from '../config/site.ts';
import type { Location, Problem } from '../problems/problem.ts';
import type { Document, Site } from './model.ts';
import { matcherOf, urlOf } from './urls.ts';

/** Knows the addresses that lead to something else than this site: those of `ignoreLinks`, and another tool's other pages. */
export class Elsewhere {
  private readonly site: Site;
  private readonly isIgnored: (path: string) => boolean;
  /** Whether the other tool made the page on a route from something else than these documents. */
  readonly isOtherPage: (path: string) => boolean;
  private readonly unchecked: { path: string; location: Location }[] = [];

  constructor(site: Site) {
    this.site = site;
    this.isIgnored = matcherOf(site.project.config.ignoreLinks);
    this.isOtherPage = matcherOf(site.tool?.otherPages ?? []);
  }

  /** Whether `ignoreLinks` covers a path on the server, with or without the site's base. */
  ignores(path: string): boolean {
    const { base } = this.site.project;
    return this.isIgnored(path) || (path.startsWith(base) && this.isIgnored(path.slice(base.length - 1)));
  }

  /** The URL for a path that leads to nothing in the site, if something else serves it. */
  urlOf(path: string, from?: Document, location?: Location): string | undefined {
    const { project, tool, servedElsewhere } = this.site;
    // A relative path starts from the document's folder, or else from its page, which lies one level deeper.
    const page = from?.route ?? '/';
    const starts = [from?.isIndex ? page : posix.dirname(page), page];
    const onServer = path.startsWith('/') ? [path] : starts.map((start) => posix.join(project.base, start, path));
    const [first = path] = onServer;
    const ignored = onServer.find((each) => this.ignores(each)) ?? (this.isIgnored(path) ? first : undefined);
    const climbsOut = !path.startsWith('/') && posix.join('.', starts[0] ?? '', path).startsWith('../');
    const isSibling = climbsOut && tool?.hasSiblings && !configFileIn(project.root) && /\.html$|\/[^./]*$/.test(path);
    const oldBase = tool?.oldBase && path.startsWith(tool.oldBase) ? tool.oldBase : '/';
    const inSite = path.startsWith('/') ? path.slice(oldBase.length - 1) : posix.join(starts[0] ?? '', path);
    const isOtherPage = this.isOtherPage(inSite);
    if (!ignored && !isSibling && !isOtherPage) return undefined;

    if (!ignored && location) this.unchecked.push({ path, location });
    if (!ignored && isOtherPage && tool?.address) return tool.address.replace(/\/$/, '') + urlOf('/', inSite);
    servedElsewhere.add(ignored ?? first);
    return urlOf('/', ignored ?? first);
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
        message: `The link ${subject} to what is not built from these documents, and cannot be checked.`,
        fix: 'Publish those pages beside this site, and list their addresses in the option ignoreLinks.',
      },
    ];
  }
}
