import type { Problem } from '../problems/problem.ts';

/** How the owner has arranged a site, whether in Lectern's options or in another tool's config. */
export interface Plan {
  /** The first is the default language's current version. */
  editions: [EditionPlan, ...EditionPlan[]];
  /** Set if the site was written for another tool. */
  tool?: ToolPlan;
  /** Plain JSON for the adapter that reads the documents. The core hands it on, and never looks into it. */
  readerSettings?: unknown;
  exclusions: Exclusion[];
  /** The files that the plan was read from, or looked for. */
  inputs: string[];
  problems: Problem[];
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
  /** Whether it covers the documents that `configFile` does not list, which the owner may have forgotten. */
  isByOmission?: boolean;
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
  /** Where its documents are. Those of the first source stand in for missing translations. */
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
  /** What the keys of its documents begin with, like `blog/`. */
  key?: string;
  /** Only files named like `a.de.md` are its own, if this is `.de`. */
  suffix?: string;
  /** Takes the place of the tool's `routeOf`. */
  routeOf?: ToolPlan['routeOf'];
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
  /** A document: its key, its tool's id for it, or its route. */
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

/** What a tool needs to know of a document to give it a route. */
export interface PageFacts {
  /** Its path in its source, without the extension. */
  name: string;
  isIndex: boolean;
  /** Its front matter as it was typed. */
  data: Record<string, unknown>;
}

export interface ToolPlan {
  name: string;
  configFile: string;
  /** The folder that the tool is run in. */
  root: string;
  title?: string;
  description?: string;
  lang?: string;
  logo?: string;
  icon?: string;
  /** For the header. */
  links?: SidebarEntry[];
  /** A document's route within its source, without slashes around it. By default that is its name. */
  routeOf?: (page: PageFacts) => string;
  /** The name by which the tool's sidebar knows a document, if not by its path. */
  idOf?: (page: PageFacts) => string;
  /** The id that the tool gives a heading, and what it puts before the number of a repeated one. */
  anchors?: { idOf: (heading: string) => string; separator: string };
  /** Whether the site makes its headings' ids with a function of its own, so that only their letters are known. */
  hasOwnAnchors?: boolean;
  /** Whether `a/b.md` was served as `a/b.html`. */
  hasHtmlAddresses?: boolean;
  /** Whether a folder's index document gives the folder its label, instead of being the first entry in it. */
  indexHeadsFolder?: boolean;
  /** Whether a link from the site's root stays in the reader's language. */
  localisesLinks?: boolean;
  /** Whether the first page of the sidebar is the home page, if there is no other. */
  opensAtFirstPage?: boolean;
  /** Whether other sites are published beside it, so that a link may climb out of it. */
  hasSiblings?: boolean;
  /** The name of the document that the sidebar is made from. It stays a page, which no list needs to show. */
  sidebarPage?: string;
  /** Folders whose files are served as they are, but for documents and private files. */
  staticFolders?: string[];
  /** Old routes, and the route or web address that each leads to. */
  redirects?: [from: string, to: string][];
  /** The routes that redirected to one of the old site. Neither has a slash at its end. */
  olderRoutesOf?: (route: string) => string[];
  /** Patterns of the routes that the tool made from other things than these documents. */
  otherPages?: string[];
  /** The path that the old site was served under, which its links may begin with. */
  oldBase?: string;
  /** The address of the old site, where `otherPages` still are. */
  address?: string;
}
