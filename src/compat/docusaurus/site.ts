import { basename, join, resolve } from 'node:path';
import { titleOfName } from '../../compile/title.ts';
import { isInside } from '../../input/project-files.ts';
import type { Data } from '../../parse/javascript/values.ts';
import { plainName } from '../../site/place-documents.ts';
import type { EditionPlan, Exclusion, SidebarEntry, Source } from '../../site/plan.ts';
import { routeOfPath } from '../../site/urls.ts';
import { Closure } from '../shared/script/values.ts';
import { Branding } from '../shared/site/branding.ts';
import type { ConfigReader } from '../shared/site/config-reader.ts';
import { configNames } from '../shared/site/find-configs.ts';
import { pagesIn } from '../shared/site/other-pages.ts';
import { excludedByGlobs, notIncludedByGlobs, type PathTest } from '../shared/site/patterns.ts';
import { asLanguage, type Tool, type ToolSite } from '../shared/site/tool.ts';
import { readBranding } from './branding.ts';
import { editionsOf, type Layout } from './editions.ts';
import { idOf, routeOfDocument, routeOfPost } from './routes.ts';
import { readSidebars } from './sidebars.ts';

/** A folder of documents beside the main one: the blog, or another use of the docs plugin. */
interface Section {
  /** The options of its plugin. */
  options: Data;
  source: Source;
}

export const docusaurus: Tool = {
  name: 'Docusaurus',
  configNames: configNames.docusaurus,
  read(file, reader, { root, named }) {
    const hasConfig = basename(file).startsWith('docusaurus');
    const config = reader.config(hasConfig ? reader.load(file) : {});
    const docsPlugins = optionsOf(config.plugins, 'content-docs', reader);
    const [classic] = optionsOf(config.presets, 'classic', reader);
    const preset: Data = classic ?? (docsPlugins.length ? { docs: false, blog: false } : {});

    const instances = preset.docs === false ? docsPlugins : [reader.record(preset.docs), ...docsPlugins];
    const folderOf = (options: Data): string => resolve(root, reader.path(options.path) ?? 'docs');
    const existing = instances.filter((options) => reader.firstIn(folderOf(options), '.'));
    const main = existing.find((options) => folderOf(options) === named) ?? existing[0];
    if (!main) return undefined;

    const docs = folderOf(main);
    const isWhole = named !== docs || isInside(named, root);
    const navbar = reader.record(reader.record(config.themeConfig).navbar);
    const layout: Layout = { root, docs, isWhole, hasConfig, navbar };
    const editions = editionsOf(config, main, layout, reader);

    const [blog = preset.blog] = optionsOf(config.plugins, 'content-blog', reader);
    const otherInstances = existing.filter((options) => options !== main);
    const sections = sectionsOf(otherInstances, blog, layout, reader);
    const pages = join(root, 'src/pages');
    const [pageOptions = preset.pages] = optionsOf(config.plugins, 'content-pages', reader);

    // If the preset was not found, its options may stand in any part of the config that could not be read.
    const holders = classic ? [classic] : [config, ...[config.presets].flat(2)];
    const exclusionsOf = (folder: string, options: unknown): Exclusion[] => {
      const tests = testsOf(reader.record(options), holders, reader);
      return tests.map((covers) => ({ configFile: file, folder, covers, onlyDocuments: true }));
    };
    const exclusions = [
      ...editions.flatMap(({ sources }) => exclusionsOf(sources[0].folder, main)),
      ...sections.flatMap(({ options, source }) => exclusionsOf(source.folder, options)),
      ...exclusionsOf(pages, pageOptions),
    ];

    const [first] = editions;
    if (isWhole) {
      for (const section of sections) addSection(first, section, layout, reader);
      if (hasConfig) first.sources.push({ folder: pages, route: '/', key: 'pages/', routeOf: plainName });
    }

    const settings = settingsOf(file, config, preset, layout, reader);
    const otherPages = [...pagesIn(pages), ...sections.flatMap(({ source }) => generatedRoutesOf(source, isWhole))];
    return { docs, editions, exclusions, tool: { ...settings, otherPages } };
  },
};

/** The options of each preset or plugin whose name has this ending. They are listed as `name` or as `[name, options]`. */
function optionsOf(list: unknown, ending: string, reader: ConfigReader): Data[] {
  if (!Array.isArray(list)) return [];
  const entries = list.map((entry: unknown) => [entry].flat());
  const matching = entries.filter(([name]) => typeof name === 'string' && name.endsWith(ending));
  return matching.map(([, options]) => reader.record(options));
}

/** The sections whose folders exist. `blog` holds the blog's options, or is false if the site has none. */
function sectionsOf(instances: Data[], blog: unknown, { root, hasConfig }: Layout, reader: ConfigReader): Section[] {
  const sourceOf = (options: Data, usualName: string): Source => {
    const folder = resolve(root, reader.path(options.path) ?? usualName);
    const route = routeOfPath(reader.path(options.routeBasePath) ?? usualName);
    return { folder, route, key: `${basename(folder)}/` };
  };
  const sections = instances.map((options) => ({ options, source: sourceOf(options, 'docs') }));
  if (blog !== false) {
    const options = reader.record(blog);
    const source = { ...sourceOf(options, 'blog'), routeOf: routeOfPost, isBlog: true };
    sections.push({ options, source });
  }
  if (!hasConfig) return [];
  return sections.filter(({ source }) => reader.firstIn(source.folder, '.'));
}

/** Adds a section's documents to an edition, and a group for them to its sidebar. */
function addSection(edition: EditionPlan, { options, source }: Section, layout: Layout, reader: ConfigReader): void {
  let items: SidebarEntry[] | undefined;
  if (!source.isBlog) {
    const sidebars = reader.firstIn(layout.root, reader.path(options.sidebarPath));
    items = readSidebars(sidebars, layout.navbar, reader, source.key);
  }
  edition.sources.push(source);
  if (!edition.sidebar) return;

  const label = titleOfName(basename(source.folder));
  const content = items ? { items } : { folder: source.key };
  // The editions of one version share their sidebar, so it is replaced and not changed.
  edition.sidebar = [...edition.sidebar, { label, collapsed: true, ...content }];
}

/** Patterns for the routes of a section that Lectern does not make: its tags, or all of it if it is left out. */
function generatedRoutesOf({ route }: Source, isWhole: boolean): string[] {
  if (route === '/') return [];
  return [isWhole ? `${route}tags/**` : `${route}**`];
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

/** What the config says of the whole site: its name, its look and its addresses. */
function settingsOf(file: string, config: Data, preset: Data, layout: Layout, reader: ConfigReader): ToolSite['tool'] {
  const staticNames = reader.list(config.staticDirectories ?? 'static');
  const staticFolders = staticNames.flatMap((name) => reader.firstIn(layout.root, reader.path(name)) ?? []);
  const inStatic = (path: unknown): string | undefined => {
    if (typeof path !== 'string') return undefined;
    return staticFolders.map((folder) => reader.firstIn(folder, `./${path}`)).find(Boolean);
  };
  const [themeOptions] = optionsOf(config.themes, 'theme-classic', reader);
  const theme = themeOptions ?? reader.record(preset.theme);
  const [redirectOptions] = optionsOf(config.plugins, 'client-redirects', reader);
  const { redirects, createRedirects } = redirectOptions ?? {};
  const oldBase = typeof config.baseUrl === 'string' ? config.baseUrl : '/';
  return {
    title: reader.text(layout.navbar.title) || reader.text(config.title),
    description: reader.text(config.tagline),
    lang: asLanguage(reader.text(reader.record(config.i18n).defaultLocale)),
    icon: inStatic(config.favicon),
    branding: readBranding(config, theme, staticFolders, new Branding(file, reader)),
    routeOf: routeOfDocument,
    idOf,
    indexHeadsFolder: true,
    localisesLinks: true,
    staticFolders,
    redirects: reader.list(redirects).flatMap((entry) => redirectsOf(entry, reader)),
    olderRoutesOf: (route) => olderRoutesOf(route, createRedirects),
    address: typeof config.url === 'string' ? URL.parse(oldBase, config.url)?.href : undefined,
    oldBase,
  };
}

/** One entry of `redirects`, whose `from` may be a list. */
function redirectsOf(entry: unknown, reader: ConfigReader): [from: string, to: string][] {
  const { from, to } = reader.record(entry);
  return reader.list(from).map((old) => [reader.path(old) ?? '', reader.path(to) ?? '']);
}

/** The routes that the config's function `createRedirects` sends to this one. */
function olderRoutesOf(route: string, createRedirects: unknown): string[] {
  if (!(createRedirects instanceof Closure)) return [];
  const older = createRedirects.call([route]);
  return [older].flat().filter((each) => typeof each === 'string');
}
