// The languages of a MkDocs site, each with its sidebar.
import { join, posix } from 'node:path';
import { isExternal } from '../../compile/references.ts';
import { type Data, isData } from '../../parse/javascript/values.ts';
import type { EditionPlan, Plan, SidebarEntry } from '../../site/plan.ts';
import { documentExtension } from '../../site/urls.ts';
import { readSummary } from '../mdbook/summary.ts';
import type { ConfigReader } from '../shared/site/config-reader.ts';
import { asLanguage, nameOfLanguage } from '../shared/site/tool.ts';

const indexFile = /^(index|README)\./;
/** A path that starts at the root, climbs up, or has a scheme. */
const outsideDocs = /^(\/|\.\.|\w+:)/;

/** The languages are those of the plugin `i18n`. A site without it has one edition. */
export function editionsOf(
  config: Data,
  plugins: Map<string, Data>,
  docs: string,
  reader: ConfigReader,
): Plan['editions'] {
  function sidebarOf(nav: unknown, translations: Data = {}): SidebarEntry[] | undefined {
    let entries = summaryOf(plugins.get('literate-nav'), docs, reader);
    if (!entries.length) entries = entriesOf(nav, translations, reader);
    return entries.length ? entries : undefined;
  }

  const i18n = plugins.get('i18n') ?? {};
  const [first, ...others] = languagesOf(i18n, reader).map((language, index): EditionPlan => {
    const code = reader.text(language.locale) ?? '';
    const lang = asLanguage(code) ?? code;
    const route = index === 0 ? '/' : `/${code}/`;
    return {
      prefix: route,
      locale: { lang, label: reader.text(language.name) ?? nameOfLanguage(lang) },
      title: reader.text(language.site_name),
      sources: sourcesOf(code, route, docs, i18n),
      sidebar: sidebarOf(language.nav ?? config.nav, reader.record(language.nav_translations)),
    };
  });
  if (first) return [first, ...others];
  return [{ prefix: '/', sources: [{ folder: docs, route: '/' }], sidebar: sidebarOf(config.nav ?? config.pages) }];
}

/** The settings of each language that is built. The default one comes first. */
function languagesOf(i18n: Data, reader: ConfigReader): Data[] {
  const listed = reader.list(i18n.languages).map((each) => reader.record(each));
  const built = listed.filter(({ locale, build }) => asLanguage(reader.text(locale)) && build !== false);
  return built.sort((a, b) => Number(b.default === true) - Number(a.default === true));
}

/** A translation is in `de/a.md` or in `a.de.md`. The default language also has the files without a suffix. */
function sourcesOf(code: string, route: string, docs: string, i18n: Data): EditionPlan['sources'] {
  if (i18n.docs_structure === 'folder') return [{ folder: join(docs, code), route }];
  const suffixed = { folder: docs, route, suffix: `.${code}` };
  const isDefault = route === '/';
  return isDefault ? [{ folder: docs, route }, suffixed] : [suffixed];
}

/** The sidebar that the plugin `literate-nav` reads from a Markdown list. */
function summaryOf(literateNav: Data | undefined, docs: string, reader: ConfigReader): SidebarEntry[] {
  if (!literateNav) return [];
  const file = join(docs, reader.path(literateNav.nav_file) ?? 'SUMMARY.md');
  return readSummary(reader.source(file) ?? '', file);
}

/** An item of `nav` is a path, or a label with a path or with a list of more items. */
function entriesOf(nav: unknown, translations: Data, reader: ConfigReader): SidebarEntry[] {
  function entryOf(value: unknown, written?: string): SidebarEntry {
    const label = written && (reader.text(translations[written]) ?? reader.label(written));
    if (typeof value === 'string') return entryOfPath(label, value);
    return groupOf(label, entriesOf(value, translations, reader));
  }
  return reader.list(nav).flatMap((item) => {
    if (!isData(item)) return entryOf(item);
    return Object.entries(item).map(([label, value]) => entryOf(value, label));
  });
}

/** A path means a document, a folder of documents or a link. */
function entryOfPath(label: string | undefined, path: string): SidebarEntry {
  if (documentExtension.test(path) && !isExternal(path)) return { label, page: path };
  if (path.endsWith('/') && !outsideDocs.test(path)) return { label, folder: path, collapsed: true };
  return { label, link: path };
}

/** An index page without a label of its own is the page of its section. */
function groupOf(label: string | undefined, items: SidebarEntry[]): SidebarEntry {
  const [first, ...others] = items;
  const startsWithIndex = first?.page && !first.label && indexFile.test(posix.basename(first.page));
  if (startsWithIndex) return { label, page: first.page, items: others, collapsed: true };
  return { label, items, collapsed: true };
}
