import { basename, join, posix, resolve } from 'node:path';
import { configFileIn } from '../../config/site.ts';
import { ownSidebar } from '../../site/own-plan.ts';
import type { SidebarEntry } from '../../site/plan.ts';
import { decode, documentExtension, namesIn, splitUrl } from '../../site/urls.ts';
import { isExternal } from '../../compile/references.ts';
import { Branding } from '../shared/site/branding.ts';
import { configNames } from '../shared/site/find-configs.ts';
import type { PathTest } from '../shared/site/patterns.ts';
import { asLanguage, type Tool } from '../shared/site/tool.ts';
import { readSummary } from './summary.ts';

export const mdBook: Tool = {
  name: 'mdBook',
  configNames: configNames.mdBook,
  read(file, reader, { root, project }) {
    const hasConfig = basename(file) === 'book.toml';
    // A SUMMARY.md is found by itself only if no config above it claims it.
    if (!hasConfig && reader.firstIn(root, '../book.toml', '../mkdocs.yml')) return undefined;
    const config = reader.record(hasConfig ? reader.load(file) : {});
    const book = reader.record(config.book);
    const html = reader.record(reader.record(config.output).html);
    const source = reader.path(book.src) ?? (reader.firstIn(root, 'src') && hasConfig ? 'src' : '.');
    const docs = resolve(root, source);
    const summary = join(docs, 'SUMMARY.md');
    const sidebar = readSummary(reader.source(summary) ?? '', summary);
    if (!hasConfig && !sidebar.length) return undefined;
    const isOwnSite = Boolean(configFileIn(project.root));
    // In a site of Lectern's own, a SUMMARY.md by itself is too weak a sign to hide pages.
    const hidesOthers = reader.firstIn(summary, '.') && (hasConfig || !isOwnSite);
    // GitBook, which has the same list, always builds the README.
    const alsoBuilt = ['SUMMARY', '404', ...(hasConfig ? [] : ['README'])].map((page) => ({ page }));
    const covers = notListedIn([...sidebar, ...alsoBuilt, ...(ownSidebar(project) ?? [])]);
    const exclusion = { configFile: summary, folder: docs, covers, onlyDocuments: true, isByOmission: true };
    const redirects = Object.entries(reader.record(html.redirect)).map(([from, value]): [string, string] => {
      const to = reader.path(value) ?? '';
      return [from, isExternal(to) || to.startsWith('/') ? to : posix.join('/', posix.dirname(from), to)];
    });
    const branding = new Branding(file, reader);
    branding.link('headerLinks', undefined, html['git-repository-url']);
    branding.styles(html['additional-css']);
    if (hasConfig) branding.stylesIn(resolve(root, reader.path(html.theme) ?? 'theme'));
    return {
      docs,
      editions: [
        { prefix: '/', sources: [{ folder: docs, route: '/' }], sidebar: sidebar.length ? sidebar : undefined },
      ],
      exclusions: hidesOthers ? [exclusion] : [],
      tool: {
        title: reader.text(book.title),
        description: reader.text(book.description),
        lang: asLanguage(reader.text(book.language)),
        icon: reader.firstIn(root, 'theme/favicon.svg', 'theme/favicon.png'),
        branding: branding.plan,
        anchors: { idOf: idOfHeading, separator: '-' },
        hasHtmlAddresses: true,
        hasSiblings: true,
        indexHeadsFolder: true,
        opensAtFirstPage: true,
        sidebarPage: 'SUMMARY',
        staticFolders: [docs],
        redirects: redirects.filter(([from]) => !from.includes('#')),
      },
    };
  },
};

/** `guide` for `./guide.md`, `guide.html` and `guide/README.md`. */
function chapterOf(path: string): string {
  const stem = path
    .normalize()
    .replace(documentExtension, '')
    .replace(/\.html$/, '');
  const names = namesIn(posix.normalize(stem));
  if (/^(index|readme)$/i.test(names.at(-1) ?? '')) names.pop();
  return names.join('/');
}

/** Tests for the documents that no entry names. mdBook builds only the chapters that it lists. */
function notListedIn(entries: SidebarEntry[]): PathTest {
  const chapters = new Set<string>();
  const folders: string[] = [];
  const collect = ({ page, link, folder, items = [] }: SidebarEntry): void => {
    if (page !== undefined) chapters.add(chapterOf(page));
    if (link && !isExternal(link)) chapters.add(chapterOf(decode(splitUrl(link).path)));
    if (folder !== undefined) folders.push(posix.join('/', folder, '/'));
    items.forEach(collect);
  };
  entries.forEach(collect);
  return (path) => {
    if (path.endsWith('/') || chapters.has(chapterOf(path))) return false;
    return !folders.some((folder) => `/${path}`.startsWith(folder));
  };
}

const idOfHeading = (heading: string): string =>
  heading
    .replace(/[^\p{L}\p{N}\s_-]/gu, '')
    .replace(/\s/g, '-')
    .toLowerCase();
