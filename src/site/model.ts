import type { Project } from '../config/project.ts';
import type { CompiledDocument } from '../model/document.ts';
import type { LiveScript } from '../model/live-page.ts';
import type { SitePlugins } from '../model/plugins.ts';
import type { ProgressFiles } from '../model/progress.ts';
import type { Problem } from '../problems/problem.ts';
import type { Asset, SocialPicture } from './assets.ts';
import type { Phrase } from './branding-plan.ts';
import type { EditionPlan, Locale, Plan, Source } from './plan.ts';

/** A document's file, before it is read. */
export interface Entry {
  file: string;
  /** From the content folder, with forward slashes. */
  path: string;
  /** The route that its path gives it, if it lies in the content folder. */
  fileRoute?: string;
  /** Whether it stands for its folder. */
  isIndex: boolean;
  /** The prefix of its edition. */
  edition: string;
  source: Source;
  /** Its path in its source, without the extension. */
  name: string;
}

/** A document in its place in a site, with its URLs filled in. */
export interface Document extends CompiledDocument, Entry {
  /** Begins and ends with a slash. It has no base, and is not encoded. */
  route: string;
  url: string;
  /** The same in each edition: `guide/start`, or `guide` for that folder's index. */
  key: string;
  /** The language of its text. */
  language: string;
  /** If it is the fallback for a missing translation, the document that it is a copy of. */
  original?: Document;
  /** Missing with `present: false`. */
  presentUrl?: string;
  /** Set if this run writes its slides as a PDF. */
  pdfUrl?: string;
  /** A whole HTML page that shows its cover, for the frame on its card. */
  coverPage?: string;
  editUrl?: string;
  /** The date of its last commit. */
  updated?: string;
  /** Names it in readers' stored progress, if they can check their answers to its exercises. */
  progressId?: string;
  /** The picture that social sites show: a path of the site, or a whole address. */
  imageUrl?: string;
  /** Set if it has code blocks that readers can edit and run. */
  live?: LiveScript;
  /** Its entry's data in the form that a schema takes, by the name of that schema's collection. */
  schemaInputs?: Map<string, Record<string, unknown>>;
}

/** An entry of the sidebar: a page, a link, or a group, which may have a page of its own. */
export interface NavigationItem {
  label: string;
  /** Its own page. A link has none, and nor has a group that only folds. */
  route?: string;
  /** Of a group without a page, that of its first entry. */
  url: string;
  document?: Document;
  children: NavigationItem[];
  collapsed?: boolean;
}

/** One version of the site in one language, with its own sidebar and search. */
export interface Edition {
  /** The route of its home page. */
  prefix: string;
  lang: string;
  locale?: Locale;
  version?: string;
  title: string;
  plan: EditionPlan;
  /** By their keys, fallbacks for missing translations included. */
  documents: Map<string, Document>;
  /** The home page, with the sidebar's entries below it. */
  navigation: NavigationItem;
  /** The same as the folders have it, whether or not the owner has written a sidebar. */
  folders: NavigationItem;
  /** The documents that only the list of all pages leads to. */
  notInSidebar: Document[];
  /** For the header. */
  links: Link[];
  /** For a menu in the header, which has no room for them. */
  menuLinks: Link[];
  /** For the footer, after those of the header. */
  footerLinks: Link[];
  footerLines: Phrase[][];
  /** By the name that a document wrote. */
  tags: Map<string, Tag>;
  /** By their names in lower case. */
  authors: Map<string, Author>;
}

export interface Link {
  label: string;
  href: string;
}

export interface Logo {
  file: string;
  url: string;
  /** Takes the place of `url` in the dark colour scheme. */
  darkUrl?: string;
  /** Whether it spells the site's name, so that the header need not. */
  replacesName?: boolean;
  /** Whether it needs a dark ground. */
  isWhite?: boolean;
  /** Whether slides, social pictures and the browser's tab can show it too. */
  suitsAnyPlace: boolean;
}

export interface Tag {
  name: string;
  route: string;
  url: string;
  documents: Document[];
}

/** An author has a page that lists documents, just as a tag has. */
export type Author = Tag;

export type Route = { path: string; edition: Edition } & (
  | { kind: 'page'; document: Document; item: NavigationItem; previous?: Document; next?: Document }
  | { kind: 'presentation'; document: Document }
  | { kind: 'folder'; item: NavigationItem }
  | { kind: 'tag'; tag: Tag }
  | { kind: 'author'; author: Author }
  | { kind: 'tags' | 'search' | 'not-found' | 'all-pages' }
);

/** Where an old address leads. */
export interface Redirect {
  url: string;
  /** Missing if it leads out of the site. */
  route?: Route;
  /** If it comes from Astro's `redirects`, its target as it stands there. It replaces the page that Astro writes. */
  astroTarget?: string;
}

/** The URLs of the scripts, style sheets and fonts, which are bundled once, when the package is built. */
export type ClientFiles = Record<
  | 'start.js'
  | 'redirect.js'
  | 'islands.js'
  | 'site.js'
  | 'site.css'
  | 'present.js'
  | 'present.css'
  | 'reveal-extras.css'
  | 'sans'
  | 'serif'
  | 'mono',
  string
>;

export interface Site {
  project: Project;
  plan: Plan;
  title: string;
  description?: string;
  logo?: Logo;
  /** The logo's URL, if it suits any place. */
  logoUrl?: string;
  iconUrl: string;
  /** The accent colour, as CSS. */
  accentCss: string;
  /** The style sheet of each presentation theme that the site or a plugin adds, by the theme's name. */
  themes: Record<string, string>;
  /** The style sheet of its own presentation themes, if it has any. */
  themesUrl?: string;
  /** The directives and fences that its plugins add. */
  plugins?: SitePlugins;
  /** The style sheet that holds the `css` of all plugins. */
  pluginCssUrl?: string;
  /** The style sheet that holds `customCss`, unless that is left to the bundler. */
  customCssUrl?: string;
  client: ClientFiles;
  /** Set if readers can check their answers to some exercise. */
  progress?: ProgressFiles;
  /** One for each file, in reading order. */
  documents: Document[];
  /** Those that Astro's collections hold. An export builds one document, but its project's code may ask for any. */
  collected: Document[];
  /** The first is the default language's current version. */
  editions: [Edition, ...Edition[]];
  /** These three are the first edition's. */
  navigation: NavigationItem;
  links: Edition['links'];
  tags: Edition['tags'];
  routes: Map<string, Route>;
  /** By the old route, or by the path of an old file like `/a.html`. */
  redirects: Map<string, Redirect>;
  /** Images and other files of the documents, by their path in the output. */
  assets: Map<string, Asset>;
  /** The pictures to draw for social sites, by their path in the output. */
  socialPictures: Map<string, SocialPicture>;
  /** The files of the plan's static folders, by their path in the output. */
  staticFiles: Map<string, string>;
  /** The paths of the links that were found to lead to something that is served beside the site. */
  servedElsewhere: Set<string>;
  /** Every file that the site was made from, or that it looked for. */
  inputs: Set<string>;
  problems: Problem[];
}
