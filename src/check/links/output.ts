import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { nearMatch } from '../../problems/near-match.ts';
import { isFileIn } from '../../site/built-files.ts';
import { Elsewhere } from '../../site/elsewhere.ts';
import type { Document, Site } from '../../site/model.ts';
import { isDraftRoute } from '../../site/routes.ts';
import { feeds } from '../../site/targets.ts';
import { decode } from '../../site/urls.ts';
import type { Built } from '../build-anyway.ts';
import { type Address, type BuiltPage, readIds, readPage } from './read-page.ts';
import { asRoute, routeAt } from './route-at.ts';

interface Mistake {
  what: string;
  fix: string;
  /** Whether the link may be good. Only the first such is reported, as a warning. */
  isUnchecked?: boolean;
  /** Searches for the address that was meant, which is slow. */
  findMeant?: () => string | undefined;
}

/** The built site, as a static host would serve it. */
export class Output {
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
    const full = join(folder, path);
    const candidates = [full, join(full, 'index.html'), `${full.replace(/[\\/]$/, '')}.html`];
    return candidates.find((file) => isFileIn(folder, file));
  }
}
