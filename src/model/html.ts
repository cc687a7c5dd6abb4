import { hash } from 'node:crypto';
import type { View } from './listing.ts';

/** A document's HTML in each view. */
export type Html = Readonly<Record<View, string>>;

const digests = new WeakMap<Html, string>();

/**
 * HTML that is made each time it is asked for, and not kept. It is most of a site's bulk, and a rebuild needs little of
 * it. `digest` must differ whenever the text would.
 */
export function lazyHtml(digest: string, make: (view: View) => string): Html {
  const html = {
    get page(): string {
      return make('page');
    },
    get slides(): string {
      return make('slides');
    },
  };
  digests.set(html, digest);
  return html;
}

/** A short text that differs whenever the HTML does. */
export const digestOf = (html: Html): string => digests.get(html) ?? hash('sha1', `${html.page}\0${html.slides}`);
