import { join } from 'node:path';
import { slug } from 'github-slugger';
import { configNames } from '../../config/site.ts';
import { textValue } from '../../input/values.ts';
import { type Data, isData, Unknown } from '../../parse/javascript/values.ts';
import { plainName } from '../../site/place-documents.ts';
import type { EditionPlan, SidebarEntry } from '../../site/plan.ts';
import { Branding } from '../shared/site/branding.ts';
import type { ConfigReader } from '../shared/site/config-reader.ts';
import { pagesIn } from '../shared/site/other-pages.ts';
import { asLanguage, nameOfLanguage, type Tool } from '../shared/site/tool.ts';
import { readAutoImports } from './auto-imports.ts';
import { readBranding } from './branding.ts';

/** What a package's default export was called with, if that is what the value is. */
function argumentsTo(name: string, value: unknown): unknown[] | undefined {
  return value instanceof Unknown && value.call?.callee.origin?.[0] === name ? value.call.args : undefined;
}

export const starlight: Tool = {
  name: 'Starlight',
  configNames,
  read(file, reader, { root }) {
    if (!reader.source(file)?.includes('@astrojs/starlight')) return undefined;
    const astro = reader.config(reader.load(file));
    const integrations = [astro.integrations].flat(2);
    const given = integrations.flatMap((each) => argumentsTo('@astrojs/starlight', each) ?? []);
    const [autoImport] = integrations.flatMap((each) => argumentsTo('astro-auto-import', each) ?? []);
    const config = reader.record(given[0] ?? new Unknown({ file, line: 1, column: 1 }, 'the options of starlight()'));
    const sources = join(root, reader.path(astro.srcDir) ?? 'src');
    const docs = join(sources, 'content/docs');

    const locales = Object.entries(reader.record(config.locales));
    const isDefault = (key: string): number => Number(key === (reader.text(config.defaultLocale) ?? 'root'));
    const editionOf = ([key, value]: [string, unknown]): EditionPlan => {
      const locale = reader.record(value);
      const lang = asLanguage(reader.text(locale.lang) ?? key) ?? 'en';
      const [folder, route] = key === 'root' ? [docs, '/'] : [join(docs, key), `/${key}/`];
      return {
        prefix: route,
        locale: locales.length ? { lang, label: reader.text(locale.label) ?? nameOfLanguage(lang) } : undefined,
        title: translated(config.title, lang, reader),
        sources: [{ folder, route }],
        sidebar: sidebarOf(config, lang, reader),
      };
    };
    const [first = editionOf(['root', {}]), ...others] = locales
      .toSorted(([a], [b]) => isDefault(b) - isDefault(a))
      .map(editionOf);
    if (first.prefix !== '/' && !others.some(({ prefix }) => prefix === '/'))
      first.sources.push({ folder: docs, route: '/' });

    const publicDir = join(root, reader.path(astro.publicDir) ?? 'public');
    const hasBlog = [config.plugins].flat().some((each) => argumentsTo('starlight-blog', each));
    const redirects = Object.entries(isData(astro.redirects) ? astro.redirects : {}).flatMap(
      ([from, value]): [string, string][] => {
        const to = reader.path(isData(value) ? value.destination : value);
        return to && !from.includes('[') ? [[from, to]] : [];
      },
    );
    const base = typeof astro.base === 'string' ? astro.base.replace(/^\/?|\/?$/g, '/').replace('//', '/') : '/';
    return {
      docs,
      editions: [first, ...others],
      tool: {
        title: first.title,
        description: reader.text(config.description),
        icon: reader.firstIn(publicDir, `./${reader.path(config.favicon) ?? 'favicon.svg'}`),
        branding: readBranding(config, root, new Branding(file, reader)),
        autoImports: readAutoImports(autoImport, root, reader),
        routeOf: (page) =>
          textValue(page.data.slug)?.replace(localePrefix(locales), '') ??
          plainName(page)
            .split('/')
            .map((name) => slug(name))
            .join('/'),
        staticFolders: [publicDir],
        redirects,
        otherPages: [
          ...pagesIn(join(sources, 'pages')),
          ...(hasBlog ? ['/blog', '/blog/tags/**', '/blog/rss.xml'] : []),
        ],
        address: typeof astro.site === 'string' ? URL.parse(base, astro.site)?.href : undefined,
        oldBase: base,
      },
    };
  },
};

/** Matches the language that a translation's slug begins with. */
const localePrefix = (locales: [string, unknown][]): RegExp =>
  new RegExp(`^/?(${locales.map(([key]) => key.replace(/[^\w-]/g, '')).join('|')})(/|$)`);

/** A text, or the one for a language among several. */
function translated(value: unknown, lang: string, reader: ConfigReader): string | undefined {
  if (!isData(value)) return reader.text(value);
  const [, own] = Object.entries(value).find(([key]) => key.toLowerCase() === lang.toLowerCase()) ?? [];
  return reader.text(own ?? Object.values(value)[0]);
}

function sidebarOf(config: Data, lang: string, reader: ConfigReader): SidebarEntry[] | undefined {
  const entryOf = (value: unknown): SidebarEntry => {
    if (typeof value === 'string') return { page: value };
    const item = reader.record(value);
    const [, translation] =
      Object.entries(reader.record(item.translations)).find(([key]) => key.toLowerCase() === lang.toLowerCase()) ?? [];
    const items = reader.list(item.items).map(entryOf);
    return {
      label: translated(translation ?? item.label, lang, reader),
      page: reader.path(item.slug),
      link: items.length ? undefined : reader.path(item.link),
      folder: reader.path(reader.record(item.autogenerate).directory),
      items,
      collapsed: item.collapsed === true,
    };
  };
  // A widely used plugin holds the sidebar in place of the option.
  const topics = [config.plugins]
    .flat()
    .flatMap((each) => argumentsTo('starlight-sidebar-topics', each)?.slice(0, 1) ?? []);
  const entries = [
    ...reader.list(config.sidebar).map(entryOf),
    ...reader.list(topics[0]).map((topic) => ({ ...entryOf(topic), collapsed: true })),
  ];
  return entries.length ? entries : undefined;
}
