// Quarto's look: a theme of reveal.js, set to Quarto's sizes and to the variables of the author's Sass files.
import { dirname, join, relative } from 'node:path';
import { readText } from '../../input/load.ts';
import { isRecord, textsOf, textValue } from '../../input/values.ts';
import { parseCss } from '../../parse/css.ts';
import { replaceUrls, topRules } from '../../parse/style-sheets.ts';
import { setLook } from '../shared/looks/look.ts';
import { ownSheet, packaged } from '../shared/looks/packaged.ts';
import { RecentResults } from '../shared/looks/recent-results.ts';
import { namedSheet, resolveSheet, type Sheet } from '../shared/looks/sheets.ts';
import type { CanvasTheme } from '../../model/canvas-theme.ts';
import type { Content } from '../../model/tree.ts';
import type { Context } from '../../parse/context.ts';
import { builtInTheme, canvasOf, forOurMarkup } from '../reveal/look.ts';
import { chooseTheme } from '../shared/syntax/slides.ts';
import { highlightRules } from './highlight-style.ts';
import { iconSheets } from './icon-fonts.ts';
import { warnOfOmissions } from './omissions.ts';
import { type Options, placeOfOption, projectFolder } from './project.ts';
import { compileThemes } from './sass.ts';

/** Quarto's names for reveal.js's themes, where they differ. */
const revealNames = new Map(Object.entries({ default: 'white', dark: 'black' }));

/** Quarto's variables that a theme of reveal.js has a value for. */
const themeVariables = {
  'body-bg': 'background-color',
  'body-color': 'main-color',
  'link-color': 'link-color',
  'font-family-sans-serif': 'main-font',
  'presentation-heading-font': 'heading-font',
  'presentation-heading-color': 'heading-color',
  'presentation-heading-letter-spacing': 'heading-letter-spacing',
  'presentation-heading-text-transform': 'heading-text-transform',
  'presentation-heading-text-shadow': 'heading-text-shadow',
  'presentation-h1-text-shadow': 'heading1-text-shadow',
};

const smallerSections = '.reveal .title-slide h1 { font-size: var(--r-heading2-size) }';

export const quartoCanvas = (options: Options): Pick<CanvasTheme, 'width' | 'height' | 'margin'> =>
  canvasOf({ width: 1050, margin: 0.1, ...options });

/** Pandoc's three elements of a code block, such as `div.sourceCode`, and the `pre` that may follow the outermost. */
const pandocListing = /(div|pre|code)?\.sourceCode(?: *>? *pre(?:\.sourceCode)?)?(?![\w-])/g;

const adaptedSheets = new RecentResults<string>();

const forOurListings = (css: string): string => adaptedSheets.getOrMake(css, () => adaptListings(css));

function adaptListings(css: string): string {
  const root = parseCss(css);
  for (const rule of topRules(root))
    rule.selector = rule.selector.replace(pandocListing, (_, tag?: string) =>
      tag === 'code' ? 'code:is(.shiki > *)' : 'pre.shiki',
    );
  return forOurMarkup(root.toString());
}

/** A built-in theme as Quarto's variables. The two plainest only set colours. */
function defaultsOf(name: string, css: string): string {
  const wanted = Object.entries(themeVariables).slice(0, { white: 0, black: 3 }[name]);
  const values = wanted.map(([variable, property]) => {
    const value = new RegExp(`--r-${property}: ([^;]+);`).exec(css)?.[1];
    const isUnused = name === 'dracula' && property === 'heading-font';
    return value && !isUnused ? `$${variable}: ${value} !default;` : '';
  });
  if (name === 'dracula') values.push('$code-color: #50fa7b !default;');
  if (/^(sky|solarized)$/.test(name)) values.push('$presentation-heading-font-weight: normal !default;');
  return `/*-- scss:defaults --*/\n${values.join('\n')}`;
}

/** Quarto writes a theme deep into its output, so authors reach their files from there, or from the project. */
function withFoundFiles(css: string, folders: string[], { file, files }: Context): string {
  const root = parseCss(css);
  root.walkDecls((declaration) => {
    declaration.value = replaceUrls(declaration.value, (url) => {
      const paths = [url, url.replace(/^(\.\.\/)+/, '')].flatMap((each) => folders.map((folder) => join(folder, each)));
      const found = paths.find((path) => files.exists(path.replace(/[?#].*/, '')));
      return found ? relative(dirname(file), found).replaceAll('\\', '/') : url;
    });
  });
  return root.toString();
}

async function themeOf(options: Options, context: Context): Promise<string> {
  const at = placeOfOption('theme', context);
  const isOurs = chooseTheme(context);
  const own: Sheet[] = [];
  let name = 'white';
  for (const typed of textsOf(options.theme)) {
    const known = revealNames.get(typed) ?? typed;
    if (builtInTheme(known)) name = known;
    else if (/\.s?css$/.test(typed)) own.push(...[namedSheet(typed, at, context) ?? []].flat());
    else if (!isOurs && typed !== 'brand')
      context.notSupported(at, `The theme "${typed}"`, "Use one of Quarto's themes for reveal.js, or a Sass file.");
  }
  const reveal = builtInTheme(name) ?? '';
  const layers = [ownSheet('quarto/quarto-theme.scss'), defaultsOf(name, reveal), highlightRules(options, context)];
  const builtIn = layers.map((css) => ({ css, at }));
  const css = (await compileThemes([...builtIn, ...own], context)) ?? (await compileThemes(builtIn, context)) ?? '';
  const folders = [dirname(context.file), ...own.map((sheet) => dirname(sheet.at.file)), projectFolder(context)];
  const found = withFoundFiles(css, folders, context);
  return reveal + resolveSheet({ css: found, at: { ...at, file: context.file } }, context);
}

/** A `<style>`, or the address in a `<link>` to a sheet on another server. */
const styleTag = /<style[^>]*>(.*?)<\/style>|<link(?=[^>]*stylesheet)[^>]*href=["'](https?:[^"']+)[^>]*>/gs;

/** The sheets in the HTML that settings add to the page. Anything else in it is reported. */
function includedSheets(options: Options, context: Context): string[] {
  return ['header-includes', 'include-in-header', 'include-before-body', 'include-after-body'].flatMap((key) => {
    const at = placeOfOption(key, context);
    const parts = [options[key] ?? []].flat().map((entry: unknown) => {
      const plain: Options = key === 'header-includes' ? { text: entry } : { file: entry };
      const { text, file } = isRecord(entry) ? entry : plain;
      return textValue(text) ?? readText(join(dirname(context.file), textValue(file) ?? ''), context.files) ?? '';
    });
    const html = parts.join('\n');
    if (/<(?!link|meta|!--)\w/.test(html.replace(styleTag, '')))
      context.notSupported(at, `The HTML of "${key}"`, 'Only its styles are used. Put the rest on a slide.');
    return Array.from(html.matchAll(styleTag), ([, css, url]) =>
      resolveSheet({ css: css ?? `@import ${JSON.stringify(url)};`, at }, context),
    );
  });
}

/** Gives a deck of Quarto's its look. `nodes` are all of its slides. */
export async function setQuartoLook(nodes: Content[], options: Options, context: Context): Promise<void> {
  const linked = textsOf(options.css).map((path) => {
    if (/^https?:/.test(path)) return `@import ${JSON.stringify(path)};`;
    const sheet = namedSheet(path, placeOfOption('css', context), context);
    return sheet ? resolveSheet(sheet, context) : '';
  });
  warnOfOmissions(options, context);
  const isLinear = (options['navigation-mode'] ?? 'linear') === 'linear';
  const own = [...iconSheets(nodes, context), ...linked, ...includedSheets(options, context)].map(forOurListings);
  setLook(
    { label: 'Quarto', ...quartoCanvas(options), isChosen: Boolean(options.theme) },
    {
      reset: packaged('resets').reveal,
      bridge: ownSheet('reveal/reveal-theme.css'),
      theme: forOurListings(await themeOf(options, context)) + (isLinear ? '' : smallerSections),
      own: [ownSheet('reveal/reveal.css'), ownSheet('quarto/quarto.css'), ...own].join('\n'),
    },
    nodes,
    context,
  );
}
