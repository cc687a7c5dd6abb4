// A theme of reveal.js, a theme of highlight.js and the author's own sheets, as reveal-md loads them.
import { dirname, join } from 'node:path';
import { isFalse, isRecord, textValue } from '../../input/values.ts';
import { parseCss } from '../../parse/css.ts';
import { topRules } from '../../parse/style-sheets.ts';
import { setLook } from '../shared/looks/look.ts';
import { ownSheet, packaged } from '../shared/looks/packaged.ts';
import { namedSheet, resolveSheet, type Sheet } from '../shared/looks/sheets.ts';
import { frame, type CanvasTheme } from '../../model/canvas-theme.ts';
import { classesOf, type Content, element, isElement, rewrite } from '../../model/tree.ts';
import type { Context } from '../../parse/context.ts';
import { suggest } from '../../problems/near-match.ts';
import { chooseTheme } from '../shared/syntax/slides.ts';

type Options = Record<string, unknown>;

const isRemote = (path: string): boolean => /^(https?:)?\/\//.test(path);
const revealOptionsOf = ({ revealOptions }: Options): Options => (isRecord(revealOptions) ? revealOptions : {});

/** A block of the class `r-fit-text` grows to the width of its slide. */
export const withFitText = (nodes: Content[]): Content[] =>
  rewrite(nodes, (node) => {
    if (!isElement(node) || !classesOf(node).includes('r-fit-text')) return node;
    const className = classesOf(node).filter((name) => name !== 'r-fit-text');
    const children = [element('span', { className: ['fit-text'] }, node.children)];
    return { ...node, properties: { ...node.properties, className }, children };
  });

/** A slide's content in the element that stands for reveal.js's own section. */
export function framed(body: Content[], options: Options): Content[] {
  const { center } = revealOptionsOf(options);
  const top = center === false || isFalse(center) ? ['from-top'] : [];
  return [frame({ className: ['reveal-slide', 'slide-flow', ...top] }, withFitText(body))];
}

/** Two elements of ours lie between a section and its content, and our code has not the class of highlight.js. */
export function forOurMarkup(css: string): string {
  const root = parseCss(css);
  for (const rule of topRules(root)) {
    rule.selector = rule.selector
      .replace(/((?:\bsection|[.#](?:slide|title-slide|level\d)(?![\w-]))[^\s>,]*)\s*>(?!\s*section)/g, '$1 > * > * >')
      .replace(/\.hljs(?![\w-])/g, ':is(.shiki > *)');
  }
  return root.toString();
}

/** A built-in theme. Its fonts come with Lectern. */
export const builtInTheme = (name: string): string | undefined =>
  Object.hasOwn(packaged('reveal'), name)
    ? packaged('reveal')[name]?.replace(/@import url\(\.\/fonts[^;]*;/g, '')
    : undefined;

/** The sheet at a path or address of the settings. reveal-md serves the folder that it runs in as `_assets`. */
function linked(path: string, key: string, context: Context): string {
  if (isRemote(path)) return `@import ${JSON.stringify(path)};`;
  const sheet = namedSheet(path.replace(/^\/?_assets\//, ''), context.head.places.get(key) ?? context.start, context);
  return sheet ? resolveSheet(sheet, context) : '';
}

/** A template of the author's may link a theme by its bare name. */
const hasOwnSheet = (name: string, { file, files }: Context): boolean =>
  [dirname(file), files.root].some((folder) => files.exists(join(folder, `${name}.css`)));

function themeOf(options: Options, context: Context): string {
  const name = textValue(options.theme) ?? 'black';
  const builtIn = builtInTheme(isRemote(name) ? (/theme\/([\w-]+)(\.min)?\.css$/.exec(name)?.[1] ?? '') : name);
  if (builtIn) return builtIn;
  if (hasOwnSheet(name, context)) return linked(`${name}.css`, 'theme', context);
  // A sheet on another server loses to the rules here, so there are none.
  const own = isRemote(name) || name.endsWith('.css') ? linked(name, 'theme', context) : undefined;
  if (own === undefined && !chooseTheme(context)) {
    const fix = `The slides have the theme "black". ${suggest(name, Object.keys(packaged('reveal')))}`;
    context.notSupported(context.head.places.get('theme') ?? context.start, `The theme "${name}"`, fix);
  }
  return own || (builtInTheme('black') ?? '');
}

function highlightThemeOf(options: Options, context: Context): string {
  const themes = packaged('highlight');
  const typed = textValue(options.highlightTheme) ?? 'zenburn';
  const name = typed.toLowerCase().replaceAll(' ', '-');
  // Version 11 of highlight.js moved many themes into a folder.
  const found = [name, `base16/${name}`].find((each) => Object.hasOwn(themes, each));
  if (!found && hasOwnSheet(typed, context)) return linked(`${typed}.css`, 'highlightTheme', context);
  if (!found) {
    const at = context.head.places.get('highlightTheme') ?? context.start;
    context.notSupported(at, `The highlight theme "${typed}"`, 'Use a theme of highlight.js, such as monokai.');
  }
  return themes[found ?? 'base16/zenburn']?.replace(/url\(\.\/[^)]*\)/g, '') ?? '';
}

/** The canvas that reveal.js's options ask for. */
export function canvasOf(options: Options): Pick<CanvasTheme, 'width' | 'height' | 'margin'> {
  const { width = 960, height = 700, margin = 0.04 } = options;
  // A size in per cent fills the window.
  const pixels = (value: unknown, otherwise: number): number => (Number(value) >= 100 ? Number(value) : otherwise);
  return {
    width: pixels(width, 1280),
    height: pixels(height, 720),
    margin: Math.min(0.5, Math.max(0.001, Number(margin) || 0)),
  };
}

/** Gives a deck of reveal-md's its look. `sheets` are its `<style>` blocks, and `nodes` all of its slides. */
export function setRevealLook(sheets: Sheet[], nodes: Content[], options: Options, context: Context): void {
  const paths = [options.css].flat().flatMap((value) => textValue(value)?.split(/ *, */) ?? []);
  const custom = textValue(options.customTheme);
  if (custom) paths.push(`${custom.replace(/\.css$/, '')}.css`);
  const own = [
    ...paths.map((path) => linked(path, 'css', context)),
    ...sheets.map((sheet) => resolveSheet(sheet, context)),
  ];
  for (const key of ['scripts', 'preprocessor', 'template'].filter((each) => [options[each]].flat().some(textValue)))
    context.notSupported(
      context.head.places.get(key) ?? context.start,
      `The setting "${key}"`,
      'Write what it adds as Markdown, HTML or CSS.',
    );
  setLook(
    { label: 'reveal.js', ...canvasOf(revealOptionsOf(options)), isChosen: Boolean(options.theme) },
    {
      reset: packaged('resets').reveal,
      bridge: ownSheet('reveal/reveal-theme.css'),
      theme: forOurMarkup(themeOf(options, context) + highlightThemeOf(options, context)),
      own: ownSheet('reveal/reveal.css') + own.map(forOurMarkup).join('\n'),
    },
    nodes,
    context,
  );
}
