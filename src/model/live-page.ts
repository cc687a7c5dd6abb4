// What a built site keeps beside a document that has live code blocks. Each such block has its id in `data-live`.
import type { ThemeRegistrationAny } from 'shiki/core';

/** The `live.json` of a document. It is fetched only where something can run the code. */
export interface LivePage {
  /** The `document` of a `BlockAddress`. */
  document: string;
  /** The site's base path, with its last slash. */
  base: string;
  /** By their ids, in the order of the document. */
  blocks: Record<string, LiveSource>;
  /** The address of the style sheet. */
  styles: string;
  /** The address of the site's `OwnColours`, if it has a Shiki theme. */
  colours?: string;
  /** Set if some of its blocks can run in the browser. */
  playground?: PlaygroundOffer;
  /** Set on a phone in a room, which shows the speaker's edits and runs, and makes none. */
  isWatched?: boolean;
  /** The words of the interface, and their language. */
  lang: string;
  labels: Record<string, unknown>;
}

/** What a page knows of the playground before the first run. */
export interface PlaygroundOffer {
  /** The ids of the blocks that gave their proved result in it. */
  blocks: string[];
  /** The addresses of its script, and of the two files that the script reads. */
  script: string;
  setup: string;
  code: string;
  /** The engine's name, and the addresses of its licence and its source. */
  credit: { name: string; licence: string; source: string };
}

export interface LiveSource {
  /** The proved code, which the editor starts with. */
  code: string;
}

/** A site's own Shiki themes, and how Shiki is told to use them. */
export interface OwnColours {
  themes: ThemeRegistrationAny[];
  options: { theme: string } | { themes: Record<string, string>; defaultColor?: string | false };
}

/** What the head of a page or a presentation needs for its live blocks. */
export interface LiveScript {
  loader: string;
  /** The address of the `LivePage`. */
  page: string;
}
