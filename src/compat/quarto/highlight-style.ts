// Quarto's `highlight-style`, in the colours of the highlight.js theme that has the same name.
import { textValue } from '../../input/values.ts';
import type { Context } from '../../parse/context.ts';
import { parseCss } from '../../parse/css.ts';
import { packaged } from '../shared/looks/packaged.ts';
import { type Options, placeOfOption } from './project.ts';

/** Quarto's styles, and their names in highlight.js. */
const themeNames = new Map([
  ['a11y-light', 'a11y-light'],
  ['a11y-dark', 'a11y-dark'],
  ['atom-one-light', 'atom-one-light'],
  ['atom-one-dark', 'atom-one-dark'],
  ['github-light', 'github'],
  ['github-dark', 'github-dark'],
  ['gruvbox-light', 'base16/gruvbox-light-medium'],
  ['gruvbox-dark', 'base16/gruvbox-dark-medium'],
  ['solarized-light', 'base16/solarized-light'],
  ['solarized-dark', 'base16/solarized-dark'],
  ['dracula', 'base16/dracula'],
  ['monokai', 'monokai'],
  ['nord', 'nord'],
  ['zenburn', 'base16/zenburn'],
]);

/** The variables in quarto-theme.scss, and the class that has each one's colour in highlight.js. */
const tokenClasses = {
  plain: '.hljs',
  k: '.hljs-keyword',
  s: '.hljs-string',
  c: '.hljs-comment',
  n: '.hljs-number',
  f: '.hljs-title',
  t: '.hljs-type',
  a: '.hljs-meta',
};

/** The declarations that give a code block the colours of a style. */
function coloursOf(style: string): string {
  const colours = new Map<string, string>();
  let background = 'transparent';
  parseCss(packaged('highlight')[themeNames.get(style) ?? ''] ?? '').walkRules((rule) => {
    rule.walkDecls(({ prop, value }) => {
      if (prop === 'color') for (const selector of rule.selectors) colours.set(selector, value);
      if (prop === 'background' && rule.selectors.includes('.hljs')) background = value;
    });
  });
  const tokens = Object.entries(tokenClasses).map(([token, selector]) => {
    return `--token-${token}: ${colours.get(selector) ?? colours.get('.hljs')};`;
  });
  return `background-color: ${background}; ${tokens.join(' ')}`;
}

/** The Sass rules for a deck's style of code. One that Lectern does not have is reported. */
export function highlightRules(options: Options, context: Context): string {
  const key = 'syntax-highlighting' in options ? 'syntax-highlighting' : 'highlight-style';
  if (options[key] === undefined) return '';
  const style = textValue(options[key]) ?? '';
  if (style === 'arrow' || style === 'default') return '';
  if (themeNames.has(style)) return `.reveal .listing pre { ${coloursOf(style)} }`;

  // A style such as `github` is light or dark, like the slides.
  if (themeNames.has(`${style}-dark`)) {
    const isDark = 'type-of($body-bg) == color and lightness($body-bg) < 45%';
    return `.reveal .listing pre { @if ${isDark} { ${coloursOf(`${style}-dark`)} } @else { ${coloursOf(`${style}-light`)} } }`;
  }
  const fix = "Code has Quarto's default colours. Use a style such as github, a11y, dracula or monokai.";
  context.notSupported(placeOfOption(key, context), `This "${key}"`, fix);
  return '';
}
