// Search also finds the text that components write. It is read back from the finished pages.
import { hash } from 'node:crypto';
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { Cache } from '../files/cache.ts';
import type { Section } from '../model/document.ts';
import { searchedDocuments } from '../search/parts.ts';
import type { Document, Site } from '../site/model.ts';

/**
 * The documents for the index, with the sections of their pages in `out`. Only a page that has changed is parsed.
 * `knownDigest` gives the hash of a file's bytes, if the caller has it already.
 */
export async function renderedDocuments(
  site: Site,
  out: string,
  knownDigest?: (path: string) => string | undefined,
): Promise<Document[]> {
  const read = (path: string): string => (existsSync(join(out, path)) ? readFileSync(join(out, path), 'utf8') : '');
  const digestOf = (path: string): string => knownDigest?.(path) ?? hash('sha1', read(path));
  const cache = new Cache('rendered-text');
  const { contentRoot, file, sourceLines } = site.project;
  const cacheKey = JSON.stringify([contentRoot, file, sourceLines]);
  const before = JSON.parse(cache.read(cacheKey)?.toString() ?? '{}') as Record<string, Section[] | undefined>;
  const now: Record<string, Section[]> = {};

  const documents: Document[] = [];
  for (const document of searchedDocuments(site)) {
    if (!document.mdxModule) {
      documents.push(document);
      continue;
    }
    const page = `${document.route.slice(1)}index.html`;
    const slides = `${document.route.slice(1)}present/index.html`;
    const key = [digestOf(page), digestOf(slides), document.ids.page[0], document.kind].join();
    let sections = before[key];
    if (!sections) {
      const { withRenderedText } = await import('../search/rendered.ts');
      sections = withRenderedText(document, { page: read(page), slides: read(slides) }).sections;
    }
    now[key] = sections;
    documents.push({ ...document, sections });
  }
  if (Object.keys(now).some((key) => !before[key])) cache.write(cacheKey, Buffer.from(JSON.stringify(now)));
  cache.prune();
  return documents;
}
