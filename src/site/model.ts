import type { Project } from '../config/project.ts';
import type { CompiledDocument } from '../model/document.ts';
import type { Problem } from '../problems/problem.ts';
import type { Asset } from './assets.ts';

/** A document's file and its route, before it is read. */
export interface Entry {
  file: string;
  /** From the content folder, with forward slashes. */
  path: string;
  /** Begins and ends with a slash. It has no base, and is not encoded. */
  route: string;
  /** Whether it stands for its folder. */
  isIndex: boolean;
}

/** A document in its place in a site, with its URLs filled in. */
export interface Document extends CompiledDocument, Entry {
  url: string;
  /** Missing with `present: false`. */
  presentUrl?: string;
  editUrl?: string;
  /** The date of its last commit. */
  updated?: string;
  /** The first picture that social sites can show. */
  imageUrl?: string;
}

/** An entry of the sidebar: a document, a folder, or a folder with its index document. */
export interface NavigationItem {
  label: string;
  route: string;
  url: string;
  document?: Document;
  children: NavigationItem[];
}

export interface Tag {
  name: string;
  route: string;
  url: string;
  documents: Document[];
}

export type Route = { path: string } & (
  | { kind: 'page'; document: Document; item: NavigationItem; previous?: Document; next?: Document }
  | { kind: 'presentation'; document: Document }
  | { kind: 'folder'; item: NavigationItem }
  | { kind: 'tag'; tag: Tag }
  | { kind: 'tags' | 'search' | 'not-found' }
);

/** The URLs of the scripts, style sheets and fonts, which are bundled once, when the package is built. */
export type ClientFiles = Record<
  'site.js' | 'site.css' | 'present.js' | 'present.css' | 'reveal-extras.css' | 'sans' | 'serif' | 'mono',
  string
>;

export interface Site {
  project: Project;
  title: string;
  description?: string;
  logoUrl?: string;
  iconUrl: string;
  links: { label: string; href: string }[];
  /** The accent colour, as CSS. */
  accentCss: string;
  /** The style sheet of its own presentation themes, if it has any. */
  themesUrl?: string;
  client: ClientFiles;
  /** In reading order. */
  documents: Document[];
  navigation: NavigationItem;
  /** By the name that a document wrote. */
  tags: Map<string, Tag>;
  routes: Map<string, Route>;
  /** Images and other files of the documents, by their path in the output. */
  assets: Map<string, Asset>;
  /** Every file that the site was made from, or that it looked for. */
  inputs: Set<string>;
  problems: Problem[];
}
