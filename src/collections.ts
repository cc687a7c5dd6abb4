import { readFileSync, realpathSync } from 'node:fs';
import { relative, sep } from 'node:path';
import { fileURLToPath } from 'node:url';
import type { Loader, LoaderContext } from 'astro/loaders';
import { providers } from './astro/registry.ts';
import { decode } from './input/decode.ts';
import { splitHead } from './input/head.ts';
import { toLines } from './input/lines.ts';
import { messageOf } from './problems/problem.ts';
import type { Document, Site } from './site/model.ts';

type Entry = Parameters<LoaderContext['store']['set']>[0];

function loaderOf(kind: Document['kind']): Loader {
  return {
    name: `lectern-${kind}s`,
    async load(context) {
      const provider = [...providers.values()].at(-1);
      if (!provider) throw new Error('The articles and decks collections need lectern() among the integrations.');
      const fill = async (site: Site): Promise<void> => {
        const documents = site.collected.filter((document) => document.kind === kind);
        const entries = await Promise.all(documents.map((document) => entryOf(document, context)));
        context.store.clear();
        for (const entry of entries) context.store.set(entry);
      };
      // Astro's refreshContent() does nothing just after a Markdown file has changed, so the store is filled from here.
      provider.followers?.set(context.collection, (site) => {
        fill(site).catch((error: unknown) => context.logger.error(messageOf(error)));
      });
      await fill(await provider.site());
    },
  };
}

async function entryOf(document: Document, context: LoaderContext): Promise<Entry> {
  const { file, route, ownData, frontMatter, title, description, url, presentUrl, html, headings } = document;
  const id = route.slice(1, -1) || 'index';
  const filePath = relative(realpathSync(fileURLToPath(context.config.root)), file).replaceAll(sep, '/');
  const data = { ...ownData, ...frontMatter, title, description, url, presentUrl };
  return {
    id,
    filePath,
    data: await context.parseData({ id, data, filePath }),
    body: bodyOf(file),
    // A document with components is a module, which astro/entries.ts leads `render` to.
    ...(document.mdxModule
      ? { deferredRender: true }
      : { rendered: { html: html.page, metadata: { headings, frontmatter: ownData } } }),
  };
}

function bodyOf(file: string): string {
  const { body } = splitHead(toLines(decode(readFileSync(file)).text, file));
  return body
    .map(({ text }) => text)
    .join('\n')
    .trim();
}

/** For `src/content.config.ts`, so that a project's own pages can list and render the documents. */
export const collections = {
  articles: { type: 'content_layer', loader: loaderOf('article') },
  decks: { type: 'content_layer', loader: loaderOf('deck') },
} as const;
