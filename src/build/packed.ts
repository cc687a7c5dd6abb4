// A compiled document as bytes, for the cache and for the way from a worker: a line of JSON, then both views' HTML.
import { hash } from 'node:crypto';
import type { Compiled } from '../compile/compile.ts';
import { lazyHtml } from '../model/html.ts';

interface Header extends Compiled {
  /** Of all that was packed. */
  digest: string;
  pageBytes: number;
}

export function pack({ document, dependencies }: Compiled): Buffer {
  const { html, ...rest } = document;
  const [page, slides] = [Buffer.from(html.page), Buffer.from(html.slides)];
  const json = JSON.stringify({ document: rest, dependencies, pageBytes: page.length });
  const digest = hash('sha1', [json, page, slides].map((part) => hash('sha1', part)).join());
  return Buffer.concat([Buffer.from(`{"digest":"${digest}",${json.slice(1)}\n`), page, slides]);
}

/** The result keeps `bytes`. With `compact` it keeps a copy of the HTML instead, which is slower but smaller. */
export function unpack(bytes: Buffer, { compact = false } = {}): Compiled {
  const start = bytes.indexOf('\n') + 1;
  const { document, dependencies, digest, pageBytes } = JSON.parse(bytes.toString('utf8', 0, start)) as Header;
  const html = compact ? Buffer.from(bytes.subarray(start)) : bytes.subarray(start);
  document.html = lazyHtml(digest, (view) =>
    view === 'page' ? html.toString('utf8', 0, pageBytes) : html.toString('utf8', pageBytes),
  );
  return { document, dependencies };
}
