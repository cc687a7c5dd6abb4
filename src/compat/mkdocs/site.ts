import { join, posix, relative, resolve } from 'node:path';
import { isExternal } from '../../compile/references.ts';
import type { EditionPlan, Plan, SidebarEntry } from '../../site/plan.ts';
import { plainName } from '../../site/place-documents.ts';
import { documentExtension } from '../../site/urls.ts';
import { Branding } from '../shared/site/branding.ts';
import type { ConfigReader } from '../shared/site/config-reader.ts';
import { configNames } from '../shared/site/find-configs.ts';
import { copiedPages } from '../shared/site/copied-pages.ts';
import { readSummary } from '../mdbook/site.ts';
import { excludedAsByGit, matchedAsByFnmatch, type PathTest } from '../shared/site/patterns.ts';
import { type Data, isData } from '../shared/script/values.ts';
import { asLanguage, nameOfLanguage, type Tool, type ToolSite } from '../shared/site/tool.ts';
import { readBranding } from './branding.ts';

export const mkDocs: Tool = {
  name: 'MkDocs',
  configNames: configNames.mkDocs,
  read(file, reader, { root }) {
    const own = reader.record(reader.load(file));
    const parent = reader.path(own.INHERIT);
    const config = { ...reader.record(parent && reader.load(resolve(root, parent))), ...own };
    const docs = resolve(root, reader.path(config.docs_dir) ?? 'docs');
    const theme = reader.record(config.theme);
    const servedFolders = [docs, reader.firstIn(root, reader.path(theme.custom_dir)) ?? docs];
    const plugins = byName(config.plugins, reader);
    const toc = byName(config.markdown_extensions, reader).get('toc');
    const redirects = Object.entries(reader.record(plugins.get('redirects')?.redirect_maps));
    const hasHtmlAddresses = config.use_directory_urls === false;
    const addressOf = (path: string): string =>
      isExternal(path)
        ? path
        : path.replace(/(^|\/)(index|README)\.md(?=#|$)/, '/').replace(/\.md(?=#|$)/, hasHtmlAddresses ? '.html' : '/');
    const editions = editionsOf(config, plugins, docs, reader);
    editions[0].sources[0].borrowed = copiedPages(editions[0].sidebar ?? [], { root, docs }, reader);
    const address = URL.parse((reader.path(config.site_url) ?? '').replace(/\/?$/, '/'));
    return {
      docs,
      editions,
      exclusions: [{ configFile: file, folder: docs, covers: excludedBy(config, plugins, { docs, editions }, reader) }],
      tool: {
        title: reader.text(config.site_name),
        description: reader.text(config.site_description),
        lang: asLanguage(reader.text(theme.language ?? theme.locale)),
        icon: reader.firstIn(docs, reader.path(theme.favicon)),
        branding: readBranding(config, servedFolders, new Branding(file, reader)),
        routeOf: plainName,
        // A site that names a function for its ids wants those of GitHub, or nearly.
        anchors:
          toc && 'slugify' in toc
            ? undefined
            : { idOf: (text) => idOfHeading(text, reader.text(toc?.separator)), separator: '_' },
        hasOwnAnchors: toc && 'slugify' in toc,
        hasHtmlAddresses,
        hasSiblings: true,
        staticFolders: [docs],
        address: address?.href,
        oldBase: address?.pathname,
        redirects: redirects.map(([from, to]) => [addressOf(from), addressOf(reader.path(to) ?? '')]),
      },
    };
  },
};

/** Plugins and extensions are a list of names and of `name: options`, or one map. */
function byName(value: unknown, reader: ConfigReader): Map<string, Data> {
  const entries = reader
    .list(value)
    .flatMap((item) => Object.entries(isData(item) ? item : { [reader.text(item) ?? '']: {} }));
  return new Map(entries.map(([name, options]) => [name, reader.record(options)]));
}

/** The files that `exclude_docs`, `draft_docs` and the plugin `exclude` keep out of the site. */
function excludedBy(
  config: Data,
  plugins: Map<string, Data>,
  { docs, editions }: Pick<ToolSite, 'docs' | 'editions'>,
  reader: ConfigReader,
): PathTest {
  // MkDocs's manual once showed comments after the patterns.
  const linesOf = (key: string): string[] =>
    (reader.patterns(config, key) ?? [])
      .flatMap((text) => text.split('\n'))
      .map((line) => line.replace(/\s+#.*/, '').trim());
  const summaries = editions.map(({ sources }) => posix.join('/', relative(docs, sources[0].folder), 'SUMMARY.md'));
  const plugin = plugins.get('exclude') ?? {};
  const tests = [
    excludedAsByGit(['/templates/', ...linesOf('exclude_docs')]),
    excludedAsByGit(linesOf('draft_docs')),
    excludedAsByGit(plugins.has('literate-nav') ? summaries : []),
    matchedAsByFnmatch(reader.patterns(plugin, 'glob', [config]) ?? []),
  ];
  for (const source of reader.patterns(plugin, 'regex', [config]) ?? []) {
    try {
      // The flag refuses what only Python knows, such as `\Z`, which would otherwise match a letter.
      const expression = new RegExp(`^(?:${source})`, 'u');
      tests.push((path) => expression.test(path));
    } catch {
      reader.refuse('regex');
    }
  }
  return (path) => tests.some((test) => test(path));
}

const idOfHeading = (heading: string, separator = '-'): string =>
  heading
    .normalize('NFKD')
    .replace(/[^\w\s-]/g, '')
    .trim()
    .toLowerCase()
    .replace(/[-\s]+/g, separator);

/** The languages are those of the plugin `i18n`, which keeps a translation in `de/a.md` or in `a.de.md`. */
function editionsOf(config: Data, plugins: Map<string, Data>, docs: string, reader: ConfigReader): Plan['editions'] {
  const sidebarOf = (nav: unknown, translations: Data = {}): SidebarEntry[] | undefined => {
    const summary = join(docs, reader.path(plugins.get('literate-nav')?.nav_file) ?? 'SUMMARY.md');
    const written = plugins.has('literate-nav') ? readSummary(reader.source(summary) ?? '', summary) : [];
    const entries = written.length ? written : entriesOf(nav, translations, reader);
    return entries.length ? entries : undefined;
  };
  const i18n = plugins.get('i18n') ?? {};
  const languages = reader.list(i18n.languages).map((each) => reader.record(each));
  const editions = languages
    .filter(({ locale, build }) => asLanguage(reader.text(locale)) && build !== false)
    .sort((a, b) => Number(b.default === true) - Number(a.default === true))
    .map((language, index): EditionPlan => {
      const code = reader.text(language.locale) ?? '';
      const lang = asLanguage(code) ?? code;
      const route = index ? `/${code}/` : '/';
      const suffixed = { folder: docs, route, suffix: `.${code}` };
      const bySuffix: EditionPlan['sources'] = index ? [suffixed] : [{ folder: docs, route }, suffixed];
      return {
        prefix: route,
        locale: { lang, label: reader.text(language.name) ?? nameOfLanguage(lang) },
        title: reader.text(language.site_name),
        sources: i18n.docs_structure === 'folder' ? [{ folder: join(docs, code), route }] : bySuffix,
        sidebar: sidebarOf(language.nav ?? config.nav, reader.record(language.nav_translations)),
      };
    });
  const [
    first = { prefix: '/', sources: [{ folder: docs, route: '/' }], sidebar: sidebarOf(config.nav ?? config.pages) },
    ...others
  ] = editions;
  return [first, ...others];
}

function entriesOf(nav: unknown, translations: Data, reader: ConfigReader): SidebarEntry[] {
  const entryOf = (value: unknown, written?: string): SidebarEntry => {
    const label = written && (reader.text(translations[written]) ?? reader.label(written));
    if (typeof value !== 'string') {
      const items = entriesOf(value, translations, reader);
      const [first, ...others] = items;
      // An index page without a label of its own is the page of its section.
      const isIndex = first?.page && !first.label && /^(index|README)\./.test(posix.basename(first.page));
      return isIndex ? { label, page: first.page, items: others, collapsed: true } : { label, items, collapsed: true };
    }
    if (documentExtension.test(value) && !isExternal(value)) return { label, page: value };
    return value.endsWith('/') && !/^(\/|\.\.|\w+:)/.test(value)
      ? { label, folder: value, collapsed: true }
      : { label, link: value };
  };
  return reader
    .list(nav)
    .flatMap((item) =>
      isData(item) ? Object.entries(item).map(([label, value]) => entryOf(value, label)) : entryOf(item),
    );
}
