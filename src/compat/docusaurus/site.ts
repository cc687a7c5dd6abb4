import { basename, join, posix, resolve } from 'node:path';
import { titleOfName } from '../../compile/title.ts';
import { isInside } from '../../input/project-files.ts';
import { textValue } from '../../input/values.ts';
import { plainName } from '../../site/place-documents.ts';
import type { EditionPlan, Exclusion, PageFacts, Plan, Source } from '../../site/plan.ts';
import { routeOfPath } from '../../site/urls.ts';
import { Branding } from '../shared/site/branding.ts';
import type { ConfigReader } from '../shared/site/config-reader.ts';
import { configNames } from '../shared/site/find-configs.ts';
import { readBranding } from './branding.ts';
import { readSidebars } from './sidebars.ts';
import { pagesIn } from '../shared/site/other-pages.ts';
import { excludedByGlobs, notIncludedByGlobs, type PathTest } from '../shared/site/patterns.ts';
import { Closure, type Data, isData } from '../shared/script/values.ts';
import { asLanguage, nameOfLanguage, type Tool } from '../shared/site/tool.ts';

const extensions = ['ts', 'mts', 'js', 'mjs', 'cjs'];

export const docusaurus: Tool = {
  name: 'Docusaurus',
  configNames: configNames.docusaurus,
  read(file, reader, { root, named }) {
    const hasConfig = basename(file).startsWith('docusaurus');
    const config = reader.config(hasConfig ? reader.load(file) : {});
    const plugins = optionsOf(config.plugins, /content-docs$/, reader);
    const [preset = plugins.length ? { docs: false, blog: false } : {}] = optionsOf(config.presets, /classic$/, reader);
    const instances = [...(preset.docs === false ? [] : [reader.record(preset.docs)]), ...plugins];
    const folderOf = (options: Data): string => resolve(root, reader.path(options.path) ?? 'docs');
    const existing = instances.filter((options) => reader.firstIn(folderOf(options), '.'));
    const main = existing.find((options) => folderOf(options) === named) ?? existing[0];
    if (!main) return undefined;

    // If only the documents were named, they are the whole site, and their routes start at its root.
    const docs = folderOf(main);
    const isWhole = named !== docs || isInside(named, root);
    const navbar = reader.record(reader.record(config.themeConfig).navbar);
    const editions = editionsOf(config, main, { root, docs, isWhole, hasConfig, navbar }, reader);
    const [blog = preset.blog] = optionsOf(config.plugins, /content-blog$/, reader);
    const sections = [
      ...existing
        .filter((options) => options !== main)
        .map((options) => ({ options, source: sourceOf(options, 'docs') })),
      ...(blog === false
        ? []
        : [
            {
              options: undefined,
              source: { ...sourceOf(reader.record(blog), 'blog'), routeOf: routeOfPost, isBlog: true },
            },
          ]),
    ].filter(({ source }) => hasConfig && reader.firstIn(source.folder, '.'));
    function sourceOf(options: Data, name: string): Source {
      const folder = resolve(root, reader.path(options.path) ?? name);
      return { folder, route: routeOfPath(reader.path(options.routeBasePath) ?? name), key: `${basename(folder)}/` };
    }

    const [first] = editions;
    const pages = join(root, 'src/pages');
    const [pageOptions = preset.pages] = optionsOf(config.plugins, /content-pages$/, reader);
    // If the preset was not found, its options may stand in any part of the config that could not be read.
    const hasPreset = optionsOf(config.presets, /classic$/, reader).length > 0;
    const holders = hasPreset ? [preset] : [config, ...[config.presets].flat(2)];
    const exclusionsOf = (folder: string, options: unknown): Exclusion[] =>
      testsOf(reader.record(options), holders, reader).map((covers) => ({
        configFile: file,
        folder,
        covers,
        onlyDocuments: true,
      }));
    const exclusions = [
      ...editions.flatMap(({ sources }) => exclusionsOf(sources[0].folder, main)),
      ...sections.flatMap(({ options, source }) => exclusionsOf(source.folder, options ?? blog)),
      ...exclusionsOf(pages, pageOptions),
    ];
    for (const { options, source } of isWhole ? sections : []) {
      const label = titleOfName(basename(source.folder));
      const written =
        options && readSidebars(reader.firstIn(root, reader.path(options.sidebarPath)), navbar, reader, source.key);
      first.sources.push(source);
      // The editions of one version share their sidebar.
      if (first.sidebar)
        first.sidebar = [
          ...first.sidebar,
          { label, collapsed: true, ...(written ? { items: written } : { folder: source.key }) },
        ];
    }
    if (isWhole && hasConfig) first.sources.push({ folder: pages, route: '/', key: 'pages/', routeOf: plainName });

    const staticFolders = reader
      .list(config.staticDirectories ?? 'static')
      .flatMap((each) => reader.firstIn(root, reader.path(each)) ?? []);
    const inStatic = (path: unknown): string | undefined =>
      staticFolders
        .map((folder) => (typeof path === 'string' ? reader.firstIn(folder, `./${path}`) : undefined))
        .find(Boolean);
    const [theme = reader.record(preset.theme)] = optionsOf(config.themes, /theme-classic$/, reader);
    const oldBase = typeof config.baseUrl === 'string' ? config.baseUrl : '/';
    const [{ redirects, createRedirects } = {}] = optionsOf(config.plugins, /client-redirects$/, reader);
    return {
      docs,
      editions,
      exclusions,
      tool: {
        title: reader.text(navbar.title) || reader.text(config.title),
        description: reader.text(config.tagline),
        lang: asLanguage(reader.text(reader.record(config.i18n).defaultLocale)),
        icon: inStatic(config.favicon),
        branding: readBranding(config, theme, staticFolders, new Branding(file, reader)),
        routeOf: routeOfDocument,
        idOf,
        indexHeadsFolder: true,
        localisesLinks: true,
        staticFolders,
        redirects: reader.list(redirects).flatMap((each) => {
          const { from, to } = reader.record(each);
          return reader.list(from).map((old): [string, string] => [reader.path(old) ?? '', reader.path(to) ?? '']);
        }),
        olderRoutesOf: (route) => {
          const older = createRedirects instanceof Closure ? createRedirects.call([route]) : [];
          return [older].flat().filter((each) => typeof each === 'string');
        },
        otherPages: [
          ...pagesIn(pages),
          ...sections.flatMap(({ source: { route } }) => (route === '/' ? [] : `${route}${isWhole ? 'tags/' : ''}**`)),
        ],
        address: typeof config.url === 'string' ? URL.parse(oldBase, config.url)?.href : undefined,
        oldBase,
      },
    };
  },
};

/** The options of each preset or plugin whose name fits. They are listed as `name` or as `[name, options]`. */
function optionsOf(list: unknown, name: RegExp, reader: ConfigReader): Data[] {
  const entries = Array.isArray(list) ? list.map((entry: unknown) => [entry].flat()) : [];
  return entries
    .filter(([each]) => typeof each === 'string' && name.test(each))
    .map(([, options]) => reader.record(options));
}

/** Tests for the files that a plugin's `exclude` and `include` leave out. */
function testsOf(options: Data, holders: unknown[], reader: ConfigReader): PathTest[] {
  const excluded = reader.patterns(options, 'exclude', holders);
  const included = reader.patterns(options, 'include', holders);
  const tests: PathTest[] = [];
  if (excluded) tests.push(excludedByGlobs(excluded));
  if (included) tests.push(notIncludedByGlobs(included));
  return tests;
}

/** Matches the `02-` of `02-kettle`, but not the start of `1.2-notes` or `2024-05-news`. */
const numberPrefix = /^(?!\d+[-_.]\d)\d+\s*[-_.]+\s*(?=[^-_.\s])/;

function idOf({ name, data }: PageFacts): string {
  const names = name
    .split('/')
    .map((each) => (data.parse_number_prefixes === 'false' ? each : each.replace(numberPrefix, '')));
  return [...names.slice(0, -1), textValue(data.id) ?? names.at(-1)].join('/');
}

function routeOfDocument(page: PageFacts): string {
  const id = idOf(page);
  const slug = textValue(page.data.slug);
  if (slug) return slug.startsWith('/') ? slug : posix.join('/', posix.dirname(id), slug);
  const [name, folder] = page.name.toLowerCase().split('/').reverse();
  return page.isIndex || name === folder ? posix.dirname(id) : id;
}

/** `2024-05-01-news` is on `2024/05/01/news`. */
const routeOfPost = (page: PageFacts): string =>
  textValue(page.data.slug) ?? plainName(page).replace(/^(.*\/)?(\d{4})[-/](\d\d?)[-/](\d\d?)[-/]/, '$2/$3/$4/$1');

interface Layout {
  root: string;
  docs: string;
  isWhole: boolean;
  hasConfig: boolean;
  navbar: Data;
}

/** Each version in each language that has a folder of translations. */
function editionsOf(
  config: Data,
  options: Data,
  { root, docs, isWhole, hasConfig, navbar }: Layout,
  reader: ConfigReader,
): Plan['editions'] {
  const id = reader.text(options.id)?.replace(/^default$/, '');
  const ofInstance = (name: string): string => join(root, id ? `${id}_${name}` : name);
  const folderOf = (name: string): string | undefined =>
    name === 'current' ? docs : reader.firstIn(ofInstance('versioned_docs'), `version-${name}`);
  const released =
    options.disableVersioning === true ? [] : reader.list(reader.load(ofInstance('versions.json'))).map(String);
  const only =
    Array.isArray(options.onlyIncludeVersions) && options.onlyIncludeVersions.every((each) => typeof each === 'string')
      ? options.onlyIncludeVersions
      : undefined;
  const listed = [...(options.includeCurrentVersion === false ? [] : ['current']), ...released].filter(
    (name) => only?.includes(name) ?? true,
  );
  const latest = reader.path(options.lastVersion) ?? listed.find((name) => name !== 'current') ?? 'current';
  // Some sites copy docs/ into the latest version's folder only as they build.
  const names = [
    latest,
    ...listed.filter((name) => name !== latest && folderOf(name) && (folderOf(latest) || name !== 'current')),
  ];

  const i18n = reader.record(config.i18n);
  const defaultLocale = reader.text(i18n.defaultLocale) ?? 'en';
  const translationsOf = (locale: string): string =>
    join(root, 'i18n', locale, `docusaurus-plugin-content-docs${id ? `-${id}` : ''}`);
  const others = reader.list(i18n.locales).flatMap((each) => reader.text(each) ?? []);
  const locales = [
    defaultLocale,
    ...others.filter((each) => each !== defaultLocale && reader.firstIn(translationsOf(each), '.')),
  ];
  const routeBase = reader.path(options.routeBasePath) ?? 'docs';
  const currentSidebars = reader.firstIn(
    root,
    ...(hasConfig && 'sidebarPath' in options && typeof options.sidebarPath === 'string' ? [options.sidebarPath] : []),
    ...[...extensions, 'json'].map((each) => `sidebars.${each}`),
  );

  return locales.flatMap((code) => {
    const settings = reader.record(reader.record(i18n.localeConfigs)[code]);
    const lang = asLanguage(reader.text(settings.htmlLang) ?? code) ?? 'en';
    const locale =
      locales.length > 1 ? { lang, label: reader.text(settings.label) ?? nameOfLanguage(lang) } : undefined;
    const localePath = code === defaultLocale ? '' : code;
    return names.map((name): EditionPlan => {
      const version = reader.record(reader.record(options.versions)[name]);
      const usualPath = name === 'current' ? 'next' : name;
      const versionPath = reader.path(version.path) ?? (name === latest ? '' : usualPath);
      const oldRoute = routeOfPath(`${localePath}/${routeBase}/${versionPath}`);
      const route = isWhole ? oldRoute : routeOfPath(`${localePath}/${versionPath}`);
      const folderName = name === 'current' ? name : `version-${name}`;
      const folder = localePath ? join(translationsOf(code), folderName) : (folderOf(name) ?? docs);
      const isCurrent = (folderOf(name) ?? docs) === docs;
      const sidebars = isCurrent
        ? currentSidebars
        : reader.firstIn(ofInstance('versioned_sidebars'), `${folderName}-sidebars.json`);
      const words = localePath ? reader.load(join(translationsOf(code), `${folderName}.json`)) : undefined;
      return {
        prefix: name === latest ? routeOfPath(localePath) : route,
        locale,
        version: names.length > 1 ? (reader.text(version.label) ?? name.replace(/^current$/, 'Next')) : undefined,
        sources: [{ folder, route, oldRoute: oldRoute === route ? undefined : oldRoute }],
        sidebar: readSidebars(sidebars, navbar, reader, '', isData(words) ? words : {}),
      };
    });
  }) as Plan['editions'];
}
