import { join, resolve } from 'node:path';
import { type Data, isData } from '../../parse/javascript/values.ts';
import type { EditionPlan } from '../../site/plan.ts';
import type { ConfigReader } from '../shared/site/config-reader.ts';
import { configNames } from '../shared/site/find-configs.ts';
import { excludedByGlobs } from '../shared/site/patterns.ts';
import { asLanguage, nameOfLanguage, type Tool } from '../shared/site/tool.ts';
import { readBranding } from './branding.ts';
import { folderServedAsRoot, rewrittenRoute } from './rewrites.ts';
import { sidebarOf } from './sidebar.ts';

const localeConfigNames = ['config.ts', 'config.mts', 'config.js', 'config.mjs'];

const accentOrControl = /[\u0300-\u036F\p{Cc}]/gu;
const spacesAndPunctuation = /[\s!-/:-@[-`{-~“”‘’]+/g;

/** An entry of the config's `locales`. The key is a folder's name, or `root`. */
type LocaleEntry = [key: string, settings: unknown];

/** What the editions of a site share. */
interface Shared {
  config: Data;
  docs: string;
  /** The folder of the default language. */
  rootFolder: string;
  isMultilingual: boolean;
}

export const vitePress: Tool = {
  name: 'VitePress',
  configNames: configNames.vitePress,
  read(file, reader, { root }) {
    const config = reader.config(reader.load(file));
    const docs = resolve(root, reader.path(config.srcDir) ?? '.');
    const rewrites = isData(config.rewrites) ? config.rewrites : reader.record(config.rewrites);
    const locales = localesOf(config, docs, reader);
    const rootFolder = join(docs, folderServedAsRoot(rewrites) ?? '');
    const shared: Shared = { config, docs, rootFolder, isMultilingual: locales.length > 1 };

    const editions = locales.map((locale) => editionOf(locale, shared, reader));
    const first = editions[0] ?? editionOf(['root', {}], shared, reader);
    if (first.sources[0].folder !== docs) first.sources.push({ folder: docs, route: '/' });

    const rootLocale = reader.record(locales[0]?.[1]);
    const theme = themeOf(config, rootLocale, reader);
    const publicDir = join(docs, 'public');
    const headTags = Array.isArray(config.head) ? config.head.flat().filter(isData) : [];
    const iconPath = headTags.find(({ rel }) => rel === 'icon')?.href;
    const excluded = ['public', ...(reader.patterns(config, 'srcExclude') ?? [])];
    return {
      docs,
      editions: [first, ...editions.slice(1)],
      exclusions: [{ configFile: file, folder: docs, covers: excludedByGlobs(excluded), onlyDocuments: true }],
      tool: {
        title: reader.text(config.title) ?? first.title ?? reader.label(theme.siteTitle),
        description: reader.text(config.description ?? rootLocale.description),
        lang: asLanguage(reader.text(rootLocale.lang ?? config.lang)),
        icon: typeof iconPath === 'string' ? reader.firstIn(publicDir, `./${iconPath}`) : undefined,
        branding: readBranding({ file, root, publicDir, theme, headTags }, reader),
        routeOf: (page) => rewrittenRoute(page, rewrites),
        anchors: { idOf: idOfHeading, separator: '-' },
        hasOwnAnchors: hasOwnAnchors(config),
        hasHtmlAddresses: config.cleanUrls !== true,
        staticFolders: [publicDir],
        oldBase: typeof config.base === 'string' ? config.base : undefined,
      },
    };
  },
};

/** The default language, then the languages whose folders exist. */
function localesOf(config: Data, docs: string, reader: ConfigReader): LocaleEntry[] {
  const listed = Object.entries(reader.record(config.locales));
  const root = listed.filter(([key]) => key === 'root');
  const others = listed.filter(([key]) => key !== 'root' && reader.firstIn(docs, key));
  return [...root, ...others];
}

/** The site in one language. */
function editionOf([key, written]: LocaleEntry, shared: Shared, reader: ConfigReader): EditionPlan {
  const { config, docs } = shared;
  const isRoot = key === 'root';
  const folder = isRoot ? shared.rootFolder : join(docs, key);
  const route = isRoot ? '/' : `/${key}/`;

  // A language's settings may also stand in its folder.
  let ownFile = reader.firstIn(folder, ...localeConfigNames);
  if (isRoot) ownFile ??= reader.firstIn(docs, 'config.ts');
  const settings = { ...reader.record(written), ...reader.config(ownFile && reader.load(ownFile)) };

  let code = reader.text(settings.lang);
  code ??= isRoot ? reader.text(config.lang) : key;
  const lang = asLanguage(code) ?? 'en';
  return {
    prefix: route,
    locale: shared.isMultilingual ? { lang, label: reader.text(settings.label) ?? nameOfLanguage(lang) } : undefined,
    title: reader.text(settings.title),
    sources: [{ folder, route }],
    sidebar: sidebarOf(themeOf(config, settings, reader), reader),
  };
}

/** The theme's settings for one language. */
function themeOf(config: Data, locale: Data, reader: ConfigReader): Data {
  return { ...reader.record(config.themeConfig), ...reader.record(locale.themeConfig) };
}

/** Whether the site makes its headings' ids with a function of its own. */
function hasOwnAnchors({ markdown }: Data): boolean {
  return isData(markdown) && isData(markdown.anchor) && 'slugify' in markdown.anchor;
}

/** `pot.maxCups` as `pot-maxcups`. An id does not start with a digit. */
function idOfHeading(heading: string): string {
  const plain = heading.normalize('NFKD').replace(accentOrControl, '');
  const hyphenated = plain.replace(spacesAndPunctuation, '-').replace(/^-|-$/g, '');
  return hyphenated.replace(/^\d/, '_$&').toLowerCase();
}
