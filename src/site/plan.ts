import type { Plugin } from 'vite';
import type { ProjectFiles } from '../input/project-files.ts';
import type { Problem } from '../problems/problem.ts';
import type { BrandingPlan } from './branding-plan.ts';
import type { Document } from './model.ts';

/** How a site is arranged. own-plan.ts makes one from Lectern's options, and has the default of each setting. */
export interface Plan {
  /** The first is the default language's current version. */
  editions: [EditionPlan, ...EditionPlan[]];
  /** Where a problem of the whole site is reported. */
  configFile: string;
  appearance: Appearance;
  navigation: NavigationRules;
  routing: RoutingRules;
  linking: LinkRules;
  severities: Severities;
  exclusions: Exclusion[];
  /** Folders whose files are served as they are, but for documents and private files. */
  staticFolders: string[];
  /** What the bundler needs for the documents' components. */
  vitePlugins: Plugin[];
  /** Plain JSON for the adapter that reads the documents. The core hands it on, and never looks into it. */
  readerSettings?: unknown;
  /** Changes a document that has its route, before any link is followed. */
  finishDocument?: (document: Document) => void;
  /** Finds the problems that show only once the documents are read. It gets the files that they were made from. */
  review?: (usedFiles: Set<string>) => Problem[];
  /** The files that the plan was read from, or looked for. */
  inputs: string[];
  problems: Problem[];
}

/** What frames each page. An option of the same name in Lectern's config comes first. */
export interface Appearance {
  title?: string;
  /** What names a site that has no title. */
  namedAfter: 'home-page' | 'repository';
  description?: string;
  lang?: string;
  /** A file. */
  icon?: string;
  branding?: BrandingPlan;
  /** CSS for the head of each document that has components. */
  componentCss?: string;
}

/** How the sidebar follows the folders, and what the home page lists. */
export interface NavigationRules {
  /** Whether a folder's index document is the page of the folder's group, or the first entry in that group. */
  indexDocument: 'heads-group' | 'first-entry';
  /** Whether documents come before folders, where nothing else orders them. */
  documentsFirst: boolean;
  /** Whether groups start closed. */
  collapsed: boolean;
  /** Whether a folder without an order takes that of the first document in it that has one. */
  inheritsOrder: boolean;
  /** Reads what a file in a folder says of that folder's group. */
  readFolderSettings?: (folder: string, files: ProjectFiles, problems: Problem[]) => FolderSettings | undefined;
  /** The name by which the sidebar's entries know a document, if not by its path. */
  idOf?: (page: PageFacts) => string;
  /** The name of the document that the sidebar is made from. It stays a page, which no list needs to show. */
  sidebarPage?: string;
  /** Whether the first page of the sidebar is the home page, if there is no other. */
  opensAtFirstPage?: boolean;
  /** How many entries the sidebar needs before the page at the top is laid out as a home page. */
  entriesForHome: number;
  /** What is listed below a home page that has text. A written sidebar always limits that to the talks. */
  homeLists: 'sections' | 'talks';
  /** Whether a document without text only holds a place, so that there is nothing to present. */
  hasPlaceholders?: boolean;
}

/** What a file in a folder says of that folder's group in the sidebar. */
export interface FolderSettings {
  label?: string;
  order?: number;
  collapsed?: boolean;
  isReversed?: boolean;
  /** The names of its entries, in order. `...` stands for the others. */
  arrangement?: string[];
  /** The route of the page that lists it. */
  listing?: string;
}

/** Which route a document gets, and which old addresses lead to it. */
export interface RoutingRules {
  /** A document's route within its source, without slashes around it. By default that is its slug or its name. */
  routeOf?: (page: PageFacts) => string;
  /** What may be added to the route of a document whose own is taken, like `-2`. */
  spareSuffixes: string[];
  /** Whether an address finds its page in upper or lower case. */
  ignoresCase?: boolean;
  /** Whether `a/b.html` leads to the page of `a/b.md`. */
  hasHtmlAddresses?: boolean;
  /** Old routes, and the route or web address that each leads to. */
  redirects: [from: string, to: string][];
  /** The routes that redirected to one of the old site. Neither has a slash at its end. */
  olderRoutesOf?: (route: string) => string[];
}

/** Where the paths in documents may lead, besides the places that targets.ts always tries. */
export interface LinkRules {
  /** What a relative link starts from, as paths from its page's route. */
  routeStarts: string[];
  /** The first folders that a leading slash may mean. */
  rootFolders?: (from: Document) => string[];
  /** More folders that a relative path may start from. */
  startFolders?: (from: Document) => string[];
  /** The last folders to try for a relative path that leads to no page. */
  fileFolders?: (from: Document) => string[];
  /** The file that a path like `@name/a.png` means, if tsconfig.json does not say. */
  expandAlias?: (path: string) => string;
  /** Whether a link to a page of the default language stays in the reader's language. */
  staysInLanguage?: boolean;
  /** Whether an anchor also leads to a heading whose id has the same letters. */
  matchesAnchorsByLetters?: boolean;
  /** Whether other sites are published beside this one, so that a link may climb out of it. */
  hasSiblings?: boolean;
  /** Patterns of the routes that are made from other things than these documents. */
  otherPages: string[];
  /** The path that the old site was served under, which links may begin with. */
  oldBase: string;
  /** The address of the old site, where `otherPages` still are. */
  oldAddress?: string;
}

export interface Severities {
  /** Of an entry of the sidebar that leads nowhere. */
  deadSidebarEntry: Problem['severity'];
  /** Of a component that fails in `build`. With a warning, its page is built without components. */
  failedComponent: 'error' | 'warning';
}

/** Files that a config keeps out of the site. */
export interface Exclusion {
  /** The file that says so. */
  configFile: string;
  /** The folder that its paths start from. It covers nothing outside. */
  folder: string;
  /** Tests a path with forward slashes. A folder's path ends with one. */
  covers: (path: string) => boolean;
  /** Whether pictures and other files are published in spite of it. */
  onlyDocuments?: boolean;
  /** Whether its documents are drafts, unless their front matter says `published: true`. */
  makesDrafts?: boolean;
}

export interface Locale {
  /** A language code. */
  lang: string;
  label: string;
}

/** One version of the site in one language. */
export interface EditionPlan {
  /** The route of its home page. No two editions share it. */
  prefix: string;
  locale?: Locale;
  /** The version's label. */
  version?: string;
  /** Where its documents are. Those of the first source are the fallbacks for missing translations. */
  sources: [Source, ...Source[]];
  /** Without one, the sidebar follows the folders. */
  sidebar?: SidebarEntry[];
  /** The site's name in this language. */
  title?: string;
}

/** A folder of documents. A file belongs to the innermost source that holds it. */
export interface Source {
  folder: string;
  /** What the routes of its documents begin with. */
  route: string;
  /** The content folder, as its documents see it. By default that is the project's. */
  contentRoot?: string;
  /** What the keys of its documents begin with, like `blog/`. */
  key?: string;
  /** Only files named like `a.de.md` are its own, if this is `.de`. */
  suffix?: string;
  /** Takes the place of the plan's `routeOf`. */
  routeOf?: RoutingRules['routeOf'];
  /** Whether it is a blog, whose newest document comes first. */
  isBlog?: boolean;
  /** Documents from outside the folder, by the names that they have in it. */
  borrowed?: Record<string, string>;
  /** What the routes began with on the old site, where that differs. */
  oldRoute?: string;
}

/** A page, a link or a group. A group may have a page of its own. */
export interface SidebarEntry {
  label?: string;
  /** The label in other languages, by their codes. */
  translations?: Record<string, string>;
  /** A document: its key, what `idOf` calls it, or its route. */
  page?: string;
  /** A route or a web address. */
  link?: string;
  items?: SidebarEntry[];
  /** A folder whose content follows `items`. Without a label, that content takes the entry's place. */
  folder?: string;
  collapsed?: boolean;
  /** The route, within the source, of a page to generate that lists the group. */
  listing?: string;
  /** The file that lists it. */
  file?: string;
}

/** What is known of a document before it has a route. */
export interface PageFacts {
  /** Its path in its source, without the extension. */
  name: string;
  isIndex: boolean;
  /** Its front matter as it was typed. */
  data: Record<string, unknown>;
}
