// What a document is in Astro's collections.
import type { Document } from '../site/model.ts';

export type EntryData = Record<string, unknown>;

/** The parts of a document that its entry's data is made of. */
export type EntrySource = Pick<
  Document,
  'file' | 'kind' | 'ownData' | 'frontMatter' | 'title' | 'description' | 'url' | 'presentUrl'
>;

export const entryIdOf = ({ route }: Document): string => route.slice(1, -1) || 'index';

/** The front matter as it was written, under what Lectern has made of it. */
export function entryDataOf({ ownData, frontMatter, title, description, url, presentUrl }: EntrySource): EntryData {
  return { ...ownData, ...frontMatter, title, description, url, presentUrl };
}
