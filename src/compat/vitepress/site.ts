import { join, posix, resolve } from 'node:path';
import { isExternal } from '../../compile/references.ts';
import { titleOfName } from '../../compile/title.ts';
import { plainName } from '../../site/place-documents.ts';
import type { EditionPlan, PageFacts, SidebarEntry } from '../../site/plan.ts';
import { namesIn } from '../../site/urls.ts';
import type { ConfigReader } from '../shared/site/config-reader.ts';
import { configNames } from '../shared/site/find-configs.ts';
import { excludedByGlobs } from '../shared/site/patterns.ts';
import { type Data, isData } from '../shared/script/values.ts';
import { asLanguage, nameOfLanguage, type Tool } from '../shared/site/tool.ts';
import { readBranding } from './branding.ts';

const extensions = ['ts', 'mts', 'js', 'mjs'];

export const vitePress: Tool = {
  name: 'VitePress',
  configNames: configNames.vitePress,
  read(file, reader, { root }) {
    const config = reader.config(reader.load(file));
    const docs = resolve(root, reader.path(config.srcDir) ?? '.');
    const rewrites = isData(config.rewrites) ? config.rewrites : reader.record(config.rewrites);
    const locales = Object.entries(reader.record(config.locales))
      .filter(([key]) => key === 'root' || reader.firstIn(docs, key))
      .sort(([a], [b]) => Number(b === 'root') - Number(a === 'root'));
    // `rewrites: { 'en/:rest*': ':rest*' }` serves a folder as the default language.
    const rootFolder = Object.entries(rewrites)
      .find(([from, to]) => /^[\w-]+\/:\w+\*$/.test(from) && from.endsWith(`/${String(to)}`))?.[0]
      .split('/')[0];

    const themeOf = (locale: Data): Data => ({
      ...reader.record(config.themeConfig),
      ...reader.record(locale.themeConfig),
    });
    const editionOf = ([key, value]: [string, unknown]): EditionPlan => {
      const isRoot = key === 'root';
      const folder = join(docs, isRoot ? (rootFolder ?? '') : key);
      // A language's settings may also stand in its folder.
      const beside =
        reader.firstIn(folder, ...extensions.map((extension) => `config.${extension}`)) ??
        (isRoot ? reader.firstIn(docs, 'config.ts') : undefined);
      const locale = { ...reader.record(value), ...reader.config(beside && reader.load(beside)) };
      const lang = asLanguage(reader.text(locale.lang) ?? (isRoot ? reader.text(config.lang) : key)) ?? 'en';
      const route = isRoot ? '/' : `/${key}/`;
      return {
        prefix: route,
        locale: locales.length > 1 ? { lang, label: reader.text(locale.label) ?? nameOfLanguage(lang) } : undefined,
        title: reader.text(locale.title),
        sources: [{ folder, route }],
        sidebar: sidebarOf(themeOf(locale), reader),
      };
    };
    const [first = editionOf(['root', {}]), ...others] = locales.map(editionOf);
    if (first.sources[0].folder !== docs) first.sources.push({ folder: docs, route: '/' });

    const rootLocale = reader.record(locales[0]?.[1]);
    const theme = themeOf(rootLocale);
    const publicDir = join(docs, 'public');
    const inPublic = (path: unknown): string | undefined =>
      typeof path === 'string' ? reader.firstIn(publicDir, `./${path}`) : undefined;
    const headTags = Array.isArray(config.head) ? config.head.flat().filter(isData) : [];
    const excluded = ['public', ...(reader.patterns(config, 'srcExclude') ?? [])];
    return {
      docs,
      editions: [first, ...others],
      exclusions: [{ configFile: file, folder: docs, covers: excludedByGlobs(excluded), onlyDocuments: true }],
      tool: {
        title: reader.text(config.title) ?? first.title ?? reader.label(theme.siteTitle),
        description: reader.text(config.description ?? rootLocale.description),
        lang: asLanguage(reader.text(rootLocale.lang ?? config.lang)),
        icon: inPublic(headTags.find(({ rel }) => rel === 'icon')?.href),
        branding: readBranding({ file, root, publicDir, theme, headTags }, reader),
        routeOf: (page) => rewritten(page, rewrites),
        anchors: { idOf: idOfHeading, separator: '-' },
        hasOwnAnchors: isData(config.markdown) && isData(config.markdown.anchor) && 'slugify' in config.markdown.anchor,
        hasHtmlAddresses: config.cleanUrls !== true,
        staticFolders: [publicDir],
        oldBase: typeof config.base === 'string' ? config.base : undefined,
      },
    };
  },
};

/** Matches `:name`, `:name*`, `:name+` and `:name(.*)` in a rewrite. */
const parameter = /:(\w+)(\*|\+|\(\.\*\))?/g;

function rewritten(page: PageFacts, rewrites: Data): string {
  for (const [from, to] of Object.entries(rewrites)) {
    const names: string[] = [];
    const pattern = from.replace(/[^\w:*+/().-]/g, '.').replace(parameter, (_, name: string, many?: string) => {
      names.push(name);
      return many ? '{many}' : '{one}';
    });
    const expression = pattern
      .replace(/[.*+()]/g, '.')
      .replaceAll('{many}', '(.*)')
      .replaceAll('{one}', '([^/]+)');
    const match = typeof to === 'string' && new RegExp(`^${expression}$`).exec(`${page.name}.md`);
    if (!match) continue;
    const name = to.replace(parameter, (_, each: string) => match[names.indexOf(each) + 1] ?? '').replace(/\.md$/, '');
    return plainName({ name, isIndex: posix.basename(name) === 'index' });
  }
  return plainName(page);
}

/** `pot.maxCups` as `pot-maxcups`. */
const idOfHeading = (heading: string): string =>
  heading
    .normalize('NFKD')
    .replace(/[\u0300-\u036F\p{Cc}]/gu, '')
    .replace(/[\s!-/:-@[-`{-~“”‘’]+/g, '-')
    .replace(/^-|-$/g, '')
    .replace(/^\d/, '_$&')
    .toLowerCase();

function entryOf(value: unknown, outerBase: string, reader: ConfigReader): SidebarEntry {
  const item = reader.record(value);
  const base = reader.path(item.base) ?? outerBase;
  const link = reader.path(item.link);
  return {
    label: reader.label(item.text),
    link: link === undefined || isExternal(link) ? link : posix.join('/', base, link),
    items: reader.list(item.items).map((each) => entryOf(each, base, reader)),
    collapsed: item.collapsed === true,
  };
}

/** A site may have a sidebar for each of its folders. Each then becomes a group, named as the header names it. */
function sidebarOf({ sidebar, nav }: Data, reader: ConfigReader): SidebarEntry[] | undefined {
  const sidebars = Object.entries(Array.isArray(sidebar) ? { '/': sidebar } : reader.record(sidebar)).map(
    ([path, value]) => ({
      path: namesIn(path).join('/'),
      items: entryOf(isData(value) ? value : { items: value }, '', reader).items ?? [],
    }),
  );
  const isFirst = (items: SidebarEntry[], index: number): boolean =>
    sidebars.findIndex((other) => JSON.stringify(other.items) === JSON.stringify(items)) === index;
  const distinct = sidebars.filter(({ items }, index) => items.length && isFirst(items, index));
  if (distinct.length < 2) return distinct[0]?.items;

  const inHeader = (items: unknown): Data[] =>
    Array.isArray(items) ? items.filter(isData).flatMap((item) => [item, ...inHeader(item.items)]) : [];
  const rootFirst = distinct.toSorted((a, b) => Number(!b.path) - Number(!a.path));
  return rootFirst.flatMap(({ path, items }) => {
    const [only, ...others] = items;
    const named = inHeader(nav).find(
      ({ link }) => typeof link === 'string' && `${namesIn(link).join('/')}/`.startsWith(`${path}/`),
    );
    if (!path || (!others.length && only?.items?.length && only.label))
      return items.map((item) => (path ? { ...item, collapsed: true } : item));
    return { label: reader.label(named?.text) ?? titleOfName(posix.basename(path)), items, collapsed: true };
  });
}
