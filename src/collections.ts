import { readFileSync, realpathSync } from 'node:fs';
import { relative, sep } from 'node:path';
import { fileURLToPath } from 'node:url';
import type { Loader, LoaderContext } from 'astro/loaders';
import { providers } from './astro/registry.ts';
import { decode } from './input/decode.ts';
import { splitHead } from './input/head.ts';
import { toLines } from './input/lines.ts';
import { messageOf } from './problems/problem.ts';
import { entryDataOf, entryIdOf } from './schema/entry.ts';
import type { Document, Site } from './site/model.ts';

type Entry = Parameters<LoaderContext['store']['set']>[0];
type Refuse = (error: unknown) => undefined;

function loaderOf(kind: Document['kind']): Loader {
  return {
    name: `lectern-${kind}s`,
    async load(context) {
      const provider = [...providers.values()].at(-1);
      if (!provider) throw new Error('The articles and decks collections need lectern() among the integrations.');
      const fill = async (site: Site): Promise<void> => {
        const documents = site.collected.filter((document) => document.kind === kind);
        const refuse = (document: Document, error: unknown): undefined => {
          // Lectern has run the schema already, unless the config needs Astro's bundler.
          const isReported = site.problems.some(({ file, severity }) => file === document.file && severity === 'error');
          if (isReported) return;
          const problem = provider.failed(error, site, document);
          // In `dev`, the pages show a site's problems.
          if (provider.followers) site.problems.push(problem);
        };
        const entries = await Promise.all(
          documents.map((document) => entryOf(document, context, (error) => refuse(document, error))),
        );
        context.store.clear();
        for (const entry of entries) if (entry) context.store.set(entry);
      };
      // Astro's refreshContent() does nothing just after a Markdown file has changed, so the store is filled from here.
      provider.followers?.set(context.collection, (site) => {
        fill(site).catch((error: unknown) => context.logger.error(messageOf(error)));
      });
      await fill(await provider.site());
    },
  };
}

/** A document that the schema refuses has no entry. Its error stops a build, and `dev` and `check` go on without it. */
async function entryOf(document: Document, context: LoaderContext, refuse: Refuse): Promise<Entry | undefined> {
  const { file, ownData, html, headings } = document;
  const id = entryIdOf(document);
  const filePath = relative(realpathSync(fileURLToPath(context.config.root)), file).replaceAll(sep, '/');
  const input = structuredClone(document.schemaInputs?.get(context.collection)) ?? entryDataOf(document);
  const data = await context.parseData({ id, data: input, filePath: file }).catch(refuse);
  if (!data) return undefined;
  return {
    id,
    filePath,
    data,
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
