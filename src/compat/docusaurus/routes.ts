// The ids and routes that Docusaurus gives to documents and blog posts.
import { posix } from 'node:path';
import { textValue } from '../../input/values.ts';
import { plainName } from '../../site/place-documents.ts';
import type { PageFacts } from '../../site/plan.ts';

/** Matches the `02-` of `02-kettle`, but not the start of `1.2-notes` or `2024-05-news`. */
const numberPrefix = /^(?!\d+[-_.]\d)\d+\s*[-_.]+\s*(?=[^-_.\s])/;
/** Captures the folders before a date in a post's name, then the year, the month and the day. */
const datePrefix = /^(.*\/)?(\d{4})[-/](\d\d?)[-/](\d\d?)[-/]/;

/** The name by which a sidebar knows a document: its folders, then its `id` or its file's name. */
export function idOf({ name, data }: PageFacts): string {
  let names = name.split('/');
  if (data.parse_number_prefixes !== 'false') names = names.map((each) => each.replace(numberPrefix, ''));
  const folders = names.slice(0, -1);
  const ownName = textValue(data.id) ?? names.at(-1);
  return [...folders, ownName].join('/');
}

/** A document is on its `slug` or its id. An index, or a file that is named after its folder, is on the folder's route. */
export function routeOfDocument(page: PageFacts): string {
  const id = idOf(page);
  const folderRoute = posix.dirname(id);
  const slug = textValue(page.data.slug);
  if (slug?.startsWith('/')) return slug;
  if (slug) return posix.join('/', folderRoute, slug);

  const names = page.name.toLowerCase().split('/');
  const isNamedAfterFolder = names.at(-1) === names.at(-2);
  return page.isIndex || isNamedAfterFolder ? folderRoute : id;
}

/** `2024-05-01-news` is on `2024/05/01/news`. */
export function routeOfPost(page: PageFacts): string {
  return textValue(page.data.slug) ?? plainName(page).replace(datePrefix, '$2/$3/$4/$1');
}
