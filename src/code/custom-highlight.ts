// Highlighting with a site's own Shiki themes or transformers. They work on Shiki's tree, so its elements are kept.
import type { Element, Root } from 'hast';
import {
  createCssVariablesTheme,
  type HighlighterCore,
  normalizeTheme,
  type ShikiTransformer,
  splitTokens,
  type ThemeRegistrationAny,
  type ThemeRegistrationResolved,
} from 'shiki/core';
import { type BundledTheme, bundledThemes } from 'shiki/themes';
import type { ShikiSettings } from '../model/extensions.ts';
import type { Frame } from '../model/listing.ts';
import type { OwnColours } from '../model/live-page.ts';
import type { FenceOptions } from './fence-options.ts';
import { grammarsFor } from './grammars.ts';
import { tokenLimits } from './highlight.ts';
import { kindOf, kindsTheme } from './kinds-theme.ts';
import { findElement, markedRanges } from './listing-parts.ts';

export interface CustomCode {
  frame: Frame;
  /** Each with the index that it had in the fence, unless a transformer has added it. */
  lines: { node: Element; index?: number }[];
}

interface Colours extends OwnColours {
  /** What the figure around the code takes on. */
  figure: Omit<Frame, 'tree'>;
}

const coloursBySettings = new WeakMap<ShikiSettings, Promise<Colours>>();

export async function highlightCustom(
  texts: string[],
  options: FenceOptions,
  settings: ShikiSettings,
): Promise<CustomCode> {
  const grammars = grammarsFor(settings);
  const [lang = 'text', core] = [await grammars.load(options.language), await grammars.highlighter()];
  const colours = await coloursOf(core, settings);
  const hasTheme = Boolean(settings.theme ?? settings.themes);
  const tree: Root = core.codeToHast(texts.join('\n'), {
    lang,
    ...colours.options,
    ...tokenLimits,
    meta: { __raw: options.meta },
    transformers: [
      prepare(options.language),
      ...(hasTheme ? [] : [coloursToClasses]),
      ...(settings.transformers ?? []),
      markWords(options.words),
    ],
  });
  const code = findElement(findElement(tree, 'pre'), 'code');
  if (!code) throw new Error('a transformer has removed its <pre> or <code> element');
  const lines = code.children
    .splice(0)
    .filter((node) => node.type === 'element')
    .map((node) => {
      const { dataFenceLine, ...properties } = node.properties;
      return { node: { ...node, properties }, index: dataFenceLine === undefined ? undefined : Number(dataFenceLine) };
    });
  return { frame: { tree, ...colours.figure }, lines };
}

/** The site's themes, for the editor in the browser. */
export async function ownColoursOf(settings: ShikiSettings): Promise<OwnColours> {
  const { themes, options } = await coloursOf(await grammarsFor(settings).highlighter(), settings);
  return { themes, options };
}

function coloursOf(core: HighlighterCore, settings: ShikiSettings): Promise<Colours> {
  const loading = coloursBySettings.get(settings) ?? loadColours(core, settings);
  coloursBySettings.set(settings, loading);
  return loading;
}

/** Gives the elements what transformers find on them in Astro, and notes where each line came from. */
const prepare = (language: string): ShikiTransformer => ({
  enforce: 'pre',
  line(node, number) {
    node.properties.dataFenceLine = number - 1;
  },
  pre(node) {
    this.addClassToHast(node, 'astro-code');
    node.properties.dataLanguage = language || 'text';
  },
});

/** Without a theme of the site's, tokens get the classes that Lectern's style sheets colour. */
const coloursToClasses: ShikiTransformer = {
  enforce: 'pre',
  span(node, _line, _column, _parent, token) {
    const kind = kindOf(token.color);
    node.properties = kind ? { class: kind } : {};
  },
  pre(node) {
    delete node.properties.style;
  },
};

/** Shiki's decorations would do, but they fail once a transformer has removed a line. */
function markWords(words: string[]): ShikiTransformer {
  let ranges: [number, number][] = [];
  return {
    enforce: 'post',
    tokens(lines) {
      ranges = markedRanges(this.source, words);
      return splitTokens(lines, ranges.flat());
    },
    span(node, _line, _column, _parent, { offset }) {
      const isMarked = ranges.some(([start, end]) => start <= offset && offset < end);
      return isMarked ? { type: 'element', tagName: 'mark', properties: {}, children: [node] } : node;
    },
  };
}

async function loadColours(core: HighlighterCore, { theme, themes, defaultColor }: ShikiSettings): Promise<Colours> {
  const load = async (input: string | ThemeRegistrationAny, spareName: string): Promise<ThemeRegistrationResolved> => {
    const resolved = normalizeTheme({ name: spareName, ...(await themeOf(input)) });
    core.loadThemeSync(resolved);
    return resolved;
  };
  if (!themes) {
    const loaded = await load(theme ?? kindsTheme, 'own');
    return { themes: [loaded], options: { theme: loaded.name }, figure: theme ? figureIn(loaded) : {} };
  }
  const loaded: Record<string, ThemeRegistrationResolved> = {};
  for (const [key, each] of Object.entries(themes)) loaded[key] = await load(each, key);
  const names = Object.fromEntries(Object.entries(loaded).map(([key, { name }]) => [key, name]));
  const all = Object.values(loaded);
  const { light, dark } = loaded;
  if (light && dark && (!defaultColor || defaultColor === 'light-dark()')) {
    const style = `--shiki-light:${light.fg};--shiki-dark:${dark.fg};--shiki-light-bg:${light.bg};--shiki-dark-bg:${dark.bg}`;
    return { themes: all, options: { themes: names, defaultColor: false }, figure: { kind: 'paired', style } };
  }
  const shown = defaultColor ?? (light ? 'light' : Object.keys(names)[0]);
  const fixed = shown ? loaded[shown] : undefined;
  return { themes: all, options: { themes: names, defaultColor: shown }, figure: fixed ? figureIn(fixed) : {} };
}

/** The title, the labels and the marks on lines follow the theme, so that they can be read on its background. */
const figureIn = ({ type, bg, fg }: ThemeRegistrationResolved): Colours['figure'] => ({
  kind: 'themed',
  style: `color-scheme:${type};--panel:${bg};--ink:${fg}`,
});

async function themeOf(input: string | ThemeRegistrationAny): Promise<ThemeRegistrationAny> {
  if (typeof input !== 'string') return input;
  if (input === 'css-variables') return createCssVariablesTheme({ variablePrefix: '--astro-code-' });
  return (await bundledThemes[input as BundledTheme]()).default;
}
