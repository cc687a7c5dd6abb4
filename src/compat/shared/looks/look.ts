// Gives a deck from another tool its own look on the stage, and Lectern's beside it.
import { type CanvasTheme, originalTheme } from '../../../model/canvas-theme.ts';
import { type Content, element, text, textOf, walk } from '../../../model/tree.ts';
import type { Context } from '../../../parse/context.ts';
import { parseCss } from '../../../parse/css.ts';
import { remoteImports, scoped } from '../../../parse/style-sheets.ts';
import { fontFaces, hasOnlyPackagedFonts } from './fonts.ts';
import { ownSheet } from './packaged.ts';
import { RecentResults } from './recent-results.ts';
import { adaptSelectors, type Scheme } from './selectors.ts';
import { separateVariables } from './variables.ts';

/** A deck's style sheets, as its tool would apply them, from the weakest to the strongest. */
export interface Styles {
  /** What the tool does to the browser's defaults. */
  reset?: string | undefined;
  /** Lectern's own rules that fit its code blocks and frames into the theme. */
  bridge: string;
  theme: string;
  /** The author's rules, which hold in Lectern's look too. */
  own: string;
  scheme?: Scheme;
}

const whileOriginal = `[data-theme='${originalTheme}'] .stage`;
const whileOurs = `:root:not([data-theme='${originalTheme}']) .stage`;

function wordsOf(nodes: Content[]): string {
  const words: string[] = [];
  walk(nodes, (node) => {
    if (node.type === 'fence') words.push(...node.lines.map((line) => line.text));
    else if (node.type === 'text') words.push(textOf(node));
  });
  return words.join('');
}

/** A sheet from another server must not hold up the first slide, so it applies only once it has come. */
const remoteSheet = (href: string): Content =>
  element('link', { rel: ['stylesheet'], href, media: 'print', onLoad: "this.media='all'" });

interface ScopedSheet {
  css: string;
  /** The addresses of the sheets that it imports from other servers. */
  imports: string[];
}

const scopedSheets = new RecentResults<ScopedSheet>();

/** A sheet as it applies within the elements that `selector` matches. */
function scopedSheet(css: string, selector: string, scheme: Scheme): ScopedSheet {
  return scopedSheets.getOrMake([selector, scheme, css].join('\n'), () => {
    const root = parseCss(css);
    const imports = remoteImports(root);
    adaptSelectors(root, scheme);
    return { css: scoped(root, selector), imports };
  });
}

/** Records the deck's look in the context. `nodes` are all of its slides. */
export function setLook(look: CanvasTheme, styles: Styles, nodes: Content[], context: Context): void {
  const rename = separateVariables([styles.theme, styles.own], nodes);
  const remote = new Set<string>();
  const within = (selector: string, css = ''): string => {
    const sheet = scopedSheet(css, selector, styles.scheme ?? 'light');
    for (const url of sheet.imports) if (!hasOnlyPackagedFonts(url)) remote.add(url);
    return sheet.css;
  };
  const theirs = [
    within(whileOriginal, ownSheet('shared/looks/styles/listings.css') + styles.bridge + rename(styles.theme)),
    within(whileOurs, ownSheet('shared/looks/styles/lectern.css')),
    within('.stage', rename(styles.own)),
  ].join('\n');
  // src/present/styles/index.css has the order of these layers. The site's own CSS wins over them.
  const css = [
    fontFaces(theirs, wordsOf(nodes), context),
    `@layer reveal{${within(whileOriginal, styles.reset)}}`,
    `@layer lectern{${within(whileOriginal, ownSheet('shared/looks/styles/undo.css'))}}`,
    `@layer look{${theirs}${within('.stage', ownSheet('shared/looks/styles/frames.css'))}}`,
  ].join('\n');
  context.canvasTheme = { facts: look, styles: [element('style', {}, [text(css)]), ...[...remote].map(remoteSheet)] };
}
