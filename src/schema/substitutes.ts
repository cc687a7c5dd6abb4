// What a content config gets from `astro:content` and `astro-lectern/collections` when it runs without Astro.
import { z } from 'astro/zod';

export { defineCollection, defineLiveCollection } from 'astro/content/config';
export { z };

/** Takes what Astro's `reference()` takes, and gives what that gives. */
export function reference(collection: string): z.ZodType {
  const named = z.literal(collection);
  const byId = z.union([z.string(), z.number()]).transform((id) => ({ id: String(id), collection }));
  const forms = [
    byId,
    z.object({ id: z.string(), collection: named }),
    z.object({ slug: z.string(), collection: named }),
  ];
  return z.union(forms, `Invalid input: expected the id of an entry of "${collection}"`);
}

/** A loader that is never run. Its `load` says which documents the real one gives, even if a config copies it. */
function collectionOf(kind: string): object {
  const load = Object.assign(() => undefined, { lecternKind: kind });
  return { type: 'content_layer', loader: { name: `lectern-${kind}s`, load } };
}

export const collections = { articles: collectionOf('article'), decks: collectionOf('deck') };

function onlyForPages(): never {
  throw new Error('Entries cannot be read while the collections are being defined.');
}

// A module that the config shares with pages may import these.
export {
  onlyForPages as getCollection,
  onlyForPages as getEntries,
  onlyForPages as getEntry,
  onlyForPages as getLiveCollection,
  onlyForPages as getLiveEntry,
  onlyForPages as render,
};
