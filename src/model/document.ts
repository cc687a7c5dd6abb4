import type { CanvasTheme } from './canvas-theme.ts';
import type { DocumentList } from './document-list.ts';
import type { Html } from './html.ts';
import type { Snippet } from './snippet.ts';
import type { CoverSlide, Talk } from './talk.ts';
import type { FrontMatter } from '../config/front-matter.ts';
import type { Location, Problem, Span } from '../problems/problem.ts';

/**
 * A compiled document, as plain data that the cache can hold. It knows nothing of the site around it: its HTML has a
 * placeholder for each of its `references`, and for each piece of `mdxModule`.
 */
export interface CompiledDocument {
  file: string;
  kind: 'article' | 'deck';
  frontMatter: FrontMatter;
  /** All of the front matter, with the author's own keys and those that plugins have added. It is safe for JSON. */
  ownData: Record<string, unknown>;
  title: string;
  /** Set if its title is only the name of its file, so that the sidebar may have a better one. */
  isUntitled?: boolean;
  /** Whether a block was left out that could not be filled in. It may have held anchors. */
  hasGaps?: boolean;
  /** Whether its file held no text when it was read, as in the middle of a save. */
  isEmpty?: boolean;
  /** Its name in the sidebar, if that is not the title. */
  label?: string;
  /** From the front matter, else the first paragraph. */
  description: string;
  /** From the front matter, else from the script of its text, if that tells. */
  lang?: string;
  /** The social picture that the front matter names. */
  image?: Reference;
  /** The page's `<h1>`. */
  heading: { id: string; html: string };
  /** For a deck that brings its own theme. */
  canvasTheme?: CanvasTheme;
  talk: Talk;
  /** Only a deck with a presentation has one. */
  cover?: CoverSlide;
  /** What each `::documents` asks for. */
  lists: DocumentList[];
  html: Html;
  outline: OutlineEntry[];
  /** Every heading of the page's body that a link can lead to. */
  headings: Heading[];
  slides: SlideInfo[];
  /** Where its headings and ids were written. */
  landmarks: Landmark[];
  /** The ids in each view. */
  ids: { page: string[]; slides: string[] };
  /** Anchors that GitHub would make, where ours differ. */
  aliases: Record<string, string>;
  sections: Section[];
  references: Reference[];
  /** The `java` fences. */
  snippets: Snippet[];
  /** The fences of every other language. */
  otherSnippets: Snippet[];
  mdxModule?: MdxModule;
  /** The files that it read or looked for, its own included. */
  filesRead: string[];
  problems: Problem[];
}

export interface OutlineEntry {
  id: string;
  text: string;
  /** 1 or 2. */
  level: number;
}

/** In the form that Astro's `render()` gives. */
export interface Heading {
  depth: number;
  slug: string;
  text: string;
}

export interface SlideInfo {
  id: string;
  title: string;
  /** Its place on the page: its own id, or that of the slide that it continues. */
  anchor: string;
  location: Location;
}

/** A heading, or something else that has an id. */
export interface Landmark {
  /** A heading has none if the `::slide` above it has the same. */
  id?: string;
  location: Location;
  heading?: { rank: number; text: string };
}

export type TextRange = [start: number, end: number];

/** What search finds: the public text under one id. */
export interface Section {
  id: string;
  heading: string;
  text: string;
  /** The parts of the text that are code. */
  code: TextRange[];
  /** The parts of the text that are an exercise's solution. */
  solutions: TextRange[];
  /** The anchor on the page, if the text is there. */
  page?: string;
  /** The slide that shows it, or that it belongs to. */
  slide?: string;
}

/** A link, or a file that the document shows. */
export interface Reference {
  /** A `packaged` file is one of Lectern's own, by its path in the package. */
  kind: 'link' | 'image' | 'background' | 'file' | 'packaged';
  /** As the author wrote it. */
  url: string;
  location: Location;
  /** The columns of the whole link or image. */
  span?: Span;
  /** Whether an image may be given its own width and height. */
  unsized?: boolean;
  /** Set for a link whose placeholder becomes a QR code. A `required` one warns if the site has no address. */
  qrCode?: 'required' | 'optional';
  /** Whether it is the front matter's `video`. That may be the site's own data, so the file need not exist. */
  isRecording?: boolean;
  /** Whether neither view has its placeholder. */
  unused?: boolean;
}

/** The JavaScript of an MDX document. */
export interface MdxModule {
  /** Its `import` and `export` statements. */
  statements: Code[];
  /** Tags and expressions. */
  pieces: Code[];
  /** Its front matter as it was typed, with the keys that Lectern does not know. */
  data: Record<string, unknown>;
}

export interface Code {
  text: string;
  location: Location;
}

// Placeholders are made of noncharacters, which are taken out of the author's text.
export const referenceMark = (index: number): string => `\uFDD0${index}\uFDD1`;
export const pieceMark = (index: number): string => `\uFDD2${index}\uFDD3`;

/** The name that a document's `export default` has in its module. */
export const layoutName = 'LecternLayout';

/** The component that draws an element which a document's `components` replaces. */
export const replacedElementName = 'LecternElement';
