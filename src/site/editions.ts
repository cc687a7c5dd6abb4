import type { Project } from '../config/project.ts';
import { isRecord, isTrue } from '../input/values.ts';
import { flatten, folderTree, type TreeContext } from './folder-tree.ts';
import type { Document, Edition, NavigationItem, Route, Site } from './model.ts';
import { isListed, isNotFoundPage, originalEdition } from './place-documents.ts';
import type { EditionPlan, Plan } from './plan.ts';
import { isNotFoundRoute, isUnlistedRoute } from './routes.ts';
import { collectTags } from './tags.ts';
import { urlOf } from './urls.ts';
import { WrittenSidebar } from './written-sidebar.ts';

export interface BuiltEdition {
  edition: Edition;
  written: WrittenSidebar;
  /** Finds the pages that the header and the footer link to. */
  linked: WrittenSidebar;
}

/** The language of an edition's interface, and of its documents that name none. */
export function langOf(edition: EditionPlan, { appearance }: Plan, { config }: Project): string {
  return edition.locale?.lang ?? config.lang ?? appearance.lang ?? 'en';
}

/** Whether the front matter says `sidebar: { hidden: true }`. */
const isHiddenInSidebar = ({ ownData }: Document): boolean =>
  isRecord(ownData.sidebar) && isTrue(ownData.sidebar.hidden);

/** A folder whose own page is unlisted is a group that only folds. The tree holds each folder after its content. */
function unlinkFolders(tree: Map<string, NavigationItem>, unlisted: Document[]): void {
  const routes = new Set(unlisted.map(({ route }) => route));
  for (const item of tree.values()) {
    const [first] = item.children;
    if (!first || !item.route || !routes.has(item.route)) continue;
    item.route = undefined;
    item.url = first.url;
  }
}

/** Arranges an edition's documents. Its title is the one that its plan gives, or else empty. */
export function buildEdition(own: EditionPlan, all: Document[], project: Project, context: TreeContext): BuiltEdition {
  const { base, plan } = context;
  const documents = all.filter(({ edition }) => edition === own.prefix);
  const pages = documents.filter((document) => !isNotFoundPage(document));
  const shown = pages.filter((document) => isListed(document) && !isHiddenInSidebar(document));
  const tree = folderTree(shown, [own, originalEdition(own, plan.editions)], context);
  unlinkFolders(
    tree,
    pages.filter((document) => !isListed(document)),
  );
  const written = new WrittenSidebar(own, pages, tree, base, plan);

  const home = pages.find(({ route }) => route === own.prefix);
  const root = tree.get('');
  const below = [
    ...(root?.document && root.document !== home ? [{ ...root, children: [] }] : []),
    ...(root?.children ?? []),
  ];
  const top = { label: root?.label ?? '', route: own.prefix, url: urlOf(base, own.prefix), document: home };
  const folders = { ...top, children: below.filter((item) => !home || item.document !== home || item.children.length) };
  const navigation = own.sidebar ? { ...top, children: written.items(own.sidebar) } : folders;
  const listed = new Set(flatten(navigation).map(({ document }) => document));
  const inOrder = new Set([...flatten(navigation), ...flatten(folders)].flatMap(({ document }) => document ?? []));
  for (const document of documents) inOrder.add(document);

  const linked = new WrittenSidebar(own, pages, tree, base, plan);
  const edition: Edition = {
    prefix: own.prefix,
    lang: langOf(own, plan, project),
    locale: own.locale,
    version: own.version,
    title: own.title ?? '',
    plan: own,
    documents: new Map([...inOrder].map((document) => [document.key, document])),
    navigation,
    folders,
    notInSidebar: [...inOrder].filter(
      (document) => !listed.has(document) && isListed(document) && document.name !== plan.navigation.sidebarPage,
    ),
    links: [],
    menuLinks: [],
    footerLinks: [],
    footerLines: [],
    tags: collectTags([...inOrder], own.prefix, base),
    authors: new Map(),
  };
  return { edition, written, linked };
}

export const editionOf = ({ editions }: Site, { edition }: Document): Edition =>
  editions.find(({ prefix }) => prefix === edition) ?? editions[0];

/** The editions that differ from one only in their language, itself included. */
export const languagesOf = ({ editions }: Site, { version }: Edition): Edition[] =>
  editions.filter((each) => each.version === version);

/** The editions that differ from one only in their version, itself included. The first is the current one. */
export const versionsOf = ({ editions }: Site, { locale }: Edition): Edition[] =>
  editions.filter((each) => each.locale === locale);

/** The URL of the same page in another edition, or else of that edition's home page. */
export function sameUrlIn(edition: Edition, route: Route, { routes, project }: Site): string {
  const document = 'document' in route ? edition.documents.get(route.document.key) : undefined;
  const path = document?.route ?? edition.prefix + route.path.slice(route.edition.prefix.length);
  const target = routes.get(path);
  const home = urlOf(project.base, edition.prefix);
  if (target?.edition !== edition || isNotFoundRoute(target)) return home;
  // Only a reader who has found an unlisted page is led to its translations.
  if (isUnlistedRoute(target) && !isUnlistedRoute(route)) return home;
  return urlOf(project.base, path);
}

/** A document in each language that it was written in, if there are several. */
export function translationsOf(site: Site, document: Document): { lang: string; url: string }[] {
  const found = languagesOf(site, editionOf(site, document)).flatMap(({ lang, documents }) => {
    const translation = documents.get(document.key);
    return translation && isListed(translation) && !translation.original && !translation.frontMatter.draft
      ? { lang, url: translation.url }
      : [];
  });
  return found[0] && found.length > 1 ? [...found, { lang: 'x-default', url: found[0].url }] : [];
}
