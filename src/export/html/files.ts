import { readFileSync } from 'node:fs';
import { lookup } from 'mrmime';
import { builtFileAt, builtOrigin } from '../../site/built-files.ts';
import type { Deck } from '../deck.ts';
import type { Resource } from '../remote.ts';

export const dataUrl = ({ bytes, type }: Resource): string => `data:${type};base64,${bytes.toString('base64')}`;

/** The files that a presentation refers to. */
export class Files {
  /** The address of the presentation. */
  readonly page: URL;
  private readonly deck: Deck;

  constructor(deck: Deck) {
    this.deck = deck;
    this.page = new URL(deck.document.presentUrl!, builtOrigin);
  }

  /** A web address in full. There is none for a fragment, a `data:` URL and the like. */
  resolve(address: string, from = this.page): URL | undefined {
    const url = /^\s*(#|$)/.test(address) ? null : URL.parse(address, from);
    return url && /^https?:$/.test(url.protocol) ? url : undefined;
  }

  isOwn(url: URL): boolean {
    return url.origin === builtOrigin;
  }

  /** A file of the built site. */
  read(url: URL): Resource | undefined {
    const { folder, site } = this.deck;
    const file = builtFileAt(url, folder, site.project.base)?.file;
    if (!file) return undefined;
    return { bytes: readFileSync(file), type: lookup(file) ?? 'application/octet-stream' };
  }

  /** An address as a `data:` URL, if its file can be had. Of other servers' files, only images can. */
  async embed(address: string, isImage: boolean, from = this.page): Promise<string> {
    const url = this.resolve(address, from);
    if (!url) return address;
    const { remote } = this.deck;
    const file = this.isOwn(url) ? this.read(url) : isImage ? await remote.image(url.href) : remote.refuse(url.href);
    return file ? dataUrl(file) + url.hash : this.isOwn(url) ? address : url.href;
  }

  /** A style sheet of the site, with its own files inside it. One from another server would hold up the first slide. */
  async sheet(url: URL, change = (css: string): string => css, above: string[] = []): Promise<string> {
    if (!this.isOwn(url)) this.deck.remote.refuse(url.href);
    if (above.includes(url.href)) return '';
    return this.css(change(this.read(url)?.bytes.toString() ?? ''), url, [...above, url.href]);
  }

  async css(css: string, from = this.page, above: string[] = []): Promise<string> {
    const references =
      /(@import\s*)?url\(\s*(?:"([^"]*)"|'([^']*)'|([^)\s]*))\s*\)|(@import\s*)(?:"([^"]*)"|'([^']*)')/g;
    const replacements = await Promise.all(
      [...css.matchAll(references)].map(async ([whole, imports, double, single, bare, named, ...quoted]) => {
        const address = double ?? single ?? bare ?? quoted[0] ?? quoted[1]!;
        const url = this.resolve(address, from);
        if (!url) return whole;
        if (imports ?? named) {
          const bytes = Buffer.from(await this.sheet(url, undefined, above));
          return `@import url(${dataUrl({ bytes, type: 'text/css;charset=utf-8' })})`;
        }
        const embedded = await this.embed(address, !/\.(woff2?|[ot]tf|eot)$/i.test(url.pathname), from);
        return embedded.startsWith('data:') ? `url("${embedded}")` : whole;
      }),
    );
    return css.replace(references, () => replacements.shift()!);
  }
}
