import type { Loader } from 'astro/loaders';
import { providers } from './astro/registry.ts';

function loaderOf(kind: 'article' | 'deck'): Loader {
  return {
    name: `lectern-${kind}s`,
    async load({ store }) {
      const provider = [...providers.values()].at(-1);
      if (!provider) throw new Error('The articles and decks collections need lectern() among the integrations.');
      store.clear();
      for (const document of (await provider.site()).documents) {
        if (document.kind !== kind) continue;
        const { route, frontMatter, title, description, url, presentUrl } = document;
        store.set({ id: route.slice(1, -1) || 'index', data: { ...frontMatter, title, description, url, presentUrl } });
      }
    },
  };
}

/** For `src/content.config.ts`, so that a project's own pages can list the documents with `getCollection`. */
export const collections = {
  articles: { type: 'content_layer', loader: loaderOf('article') },
  decks: { type: 'content_layer', loader: loaderOf('deck') },
} as const;
