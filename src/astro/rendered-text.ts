// Search also finds the text that components write. It is read back from the finished pages.
import { hash } from 'node:crypto';
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { Cache } from '../files/cache.ts';
import type { Section } from '../model/document.ts';
import type { Document, Site } from '../site/model.ts';

/** By the hashes of a document's pages. */
type Sections = Record<string, Section[] | undefined>;

/** The text of the pages in one output folder. Only a page that has changed since the last build is parsed. */
export class RenderedText {
  private readonly cache = new Cache('rendered-text');
  private readonly cacheKey: string;
  private readonly out: string;
  private readonly knownDigest: (path: string) => string | undefined;
  private readonly before: Sections;
  private readonly now: Sections = {};

  /** `knownDigest` gives the hash of a file's bytes, if the caller has it already. */
  constructor({ project }: Site, out: string, knownDigest: (path: string) => string | undefined = () => undefined) {
    this.out = out;
    this.knownDigest = knownDigest;
    this.cacheKey = JSON.stringify([project.contentRoot, project.file, project.sourceLines]);
    this.before = JSON.parse(this.cache.read(this.cacheKey)?.toString() ?? '{}') as Sections;
  }

  /** The documents with the sections of their pages, which must have been written. */
  async complete(documents: Document[]): Promise<Document[]> {
    const completed: Document[] = [];
    for (const document of documents)
      completed.push(document.mdxModule ? { ...document, sections: await this.sectionsOf(document) } : document);
    return completed;
  }

  /** Keeps the text for the next build. */
  save(): void {
    const hasNews = Object.keys(this.now).some((key) => !this.before[key]);
    if (!hasNews) return;
    this.cache.write(this.cacheKey, Buffer.from(JSON.stringify(this.now)));
    this.cache.prune();
  }

  private async sectionsOf(document: Document): Promise<Section[]> {
    const page = `${document.route.slice(1)}index.html`;
    const slides = `${document.route.slice(1)}present/index.html`;
    const digests = [page, slides].map((path) => this.knownDigest(path) ?? hash('sha1', this.read(path)));
    const key = [...digests, document.ids.page[0], document.kind].join();
    let sections = this.before[key];
    if (!sections) {
      const { withRenderedText } = await import('../search/rendered.ts');
      sections = withRenderedText(document, { page: this.read(page), slides: this.read(slides) }).sections;
    }
    this.now[key] = sections;
    return sections;
  }

  private read(path: string): string {
    const file = join(this.out, path);
    return existsSync(file) ? readFileSync(file, 'utf8') : '';
  }
}
