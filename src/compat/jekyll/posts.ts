// Jekyll keeps its posts and collections in folders whose names start with `_`, which Lectern otherwise leaves out.
import { existsSync, readFileSync } from 'node:fs';
import { basename, join, posix } from 'node:path';
import { filesIn } from '../../build/discover.ts';
import type { Project } from '../../config/project.ts';
import { decode } from '../../input/decode.ts';
import { splitHead } from '../../input/head.ts';
import { toLines } from '../../input/lines.ts';
import { isTrue, textValue } from '../../input/values.ts';
import { type Data, isData } from '../../parse/javascript/values.ts';
import type { Document } from '../../site/model.ts';
import type { Exclusion, PageFacts, Source } from '../../site/plan.ts';
import type { ConfigReader } from '../shared/site/config-reader.ts';

/** Matches `2024-03-05-green-tea`. Jekyll takes no other file of `_posts` for a post. */
const postName = /^(\d{4})-(\d\d?)-(\d\d?)-(.+)$/;
const pageFile = /\.(md|markdown|html)$/;

/** The patterns that Jekyll has names for. */
const permalinkStyles = new Map([
  ['date', '/:categories/:year/:month/:day/:title:output_ext'],
  ['pretty', '/:categories/:year/:month/:day/:title/'],
  ['none', '/:categories/:title:output_ext'],
]);

/** A source for `_posts`, and one for each `CATEGORY/_posts`. */
export function postSources(config: Data, folder: string, reader: ConfigReader): Source[] {
  const home = collectionsFolder(config, folder);
  const categories = ['', ...reader.foldersIn(home).filter((name) => !/^[_.]|^node_modules$/.test(name))];
  return categories.flatMap((category): Source | [] => {
    const posts = reader.firstIn(home, join(category, '_posts'));
    if (!posts) return [];
    const key = posix.join(category, 'posts/');
    const routeOf = (page: PageFacts): string =>
      routeOfPost(page, permalinkOf(config), category) ?? key + posix.dirname(page.name);
    return { folder: posts, route: '/', key, isBlog: true, routeOf };
  });
}

function collectionsFolder(config: Data, folder: string): string {
  return join(folder, textValue(config.collections_dir) ?? '');
}

/** The pattern of the posts' addresses. */
export function permalinkOf({ collections, permalink }: Data): string {
  const posts = isData(collections) && isData(collections.posts) ? collections.posts : {};
  const written = textValue(posts.permalink ?? permalink) ?? 'date';
  return permalinkStyles.get(written) ?? written;
}

/** `2024-03-05` for a post, by its front matter or else by its name. */
function dayOf({ name, data }: Omit<PageFacts, 'isIndex'>): string | undefined {
  const [, year, month = '', day = ''] = postName.exec(posix.basename(name)) ?? [];
  if (!year) return undefined;
  const stated = /^\d{4}-\d\d-\d\d/.exec(textValue(data.date) ?? '')?.[0];
  return stated ?? `${year}-${month.padStart(2, '0')}-${day.padStart(2, '0')}`;
}

function routeOfPost(page: PageFacts, sitePattern: string, folderCategory: string): string | undefined {
  const date = dayOf(page);
  if (!date) return undefined;
  const { data } = page;
  const [year = '', month = '', day = ''] = date.split('-');
  const title = textValue(data.slug) ?? posix.basename(page.name).replace(postName, '$4');
  const written = data.categories ?? data.category;
  const categories = Array.isArray(written) ? written.map(String) : (textValue(written)?.split(/\s+/) ?? []);
  const values = new Map(
    Object.entries({
      categories: [...new Set([folderCategory, ...categories])].join('/').toLowerCase(),
      year,
      short_year: year.slice(2),
      month,
      i_month: String(Number(month)),
      day,
      i_day: String(Number(day)),
      title,
      slug: title.toLowerCase(),
      collection: 'posts',
      output_ext: '',
    }),
  );
  const fill = (pattern: string): string =>
    pattern.replace(/:([a-z_]+)/g, (whole, key: string) => values.get(key) ?? whole);
  const route = fill(textValue(data.permalink) ?? sitePattern);
  // A placeholder or a style that is not known here would put posts on odd routes, or all on one.
  const isUsable = route.includes('/') && !route.includes(':');
  return isUsable ? route.replace(/\.html$/, '') : fill('/:categories/:year/:month/:day/:title');
}

/** Gives a post the date in its name, if its front matter has none. */
export function addDateOfPost(document: Document): void {
  if (!document.source.isBlog || document.frontMatter.date) return;
  document.frontMatter = { ...document.frontMatter, date: dayOf({ name: document.name, data: document.ownData }) };
}

/** Leaves out what Jekyll would not publish: files that are not named as posts, and posts of the future. */
export function unpublishedPosts(config: Data, configFile: string, { folder }: Source): Exclusion {
  const covers = (path: string): boolean => {
    if (path.endsWith('/')) return false;
    const file = join(folder, path);
    const data = existsSync(file) ? splitHead(toLines(decode(readFileSync(file)).text, file)).settings.data : {};
    const day = dayOf({ name: path, data });
    if (!day) return true;
    const stated = Date.parse(textValue(data.date) ?? '');
    const time = Number.isNaN(stated) ? Date.parse(day) : stated;
    return time > Date.now() && !isTrue(config.future);
  };
  return { configFile, folder, covers, onlyDocuments: true };
}

/** The files of the posts, and of the collections that Jekyll makes pages from. */
export function collectedFiles(config: Data, folder: string, posts: Source[], project: Project): string[] {
  const collections = Object.entries(isData(config.collections) ? config.collections : {});
  const folders = collections
    .filter(([name, options]) => name !== 'posts' && isData(options) && isTrue(options.output))
    .map(([name]) => join(collectionsFolder(config, folder), `_${name}`))
    .filter(existsSync);
  const pagesIn = (each: string): string[] => filesIn(each, project, /^[_.]/).filter((file) => pageFile.test(file));
  const postFiles = posts.flatMap((source) => pagesIn(source.folder)).filter((file) => postName.test(basename(file)));
  return [...postFiles, ...folders.flatMap(pagesIn)];
}
