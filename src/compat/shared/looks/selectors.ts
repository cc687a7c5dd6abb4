// Other tools' sheets were written for a whole window and for their own highlighter.
import postcss, { type Root, type Rule } from 'postcss';
import { topRules } from '../../../parse/style-sheets.ts';

/** `auto` follows the system. */
export type Scheme = 'light' | 'dark' | 'auto';

/** The elements around the slides, such as `html.dark body` or `#app`. Here the stage stands for them. */
const surroundings =
  /^(?:(?:html|body|:root|#app|#page-root|\.reveal-viewport|\.dark|:not\(\.dark\))+(?![\w-])(?:\s+(?=body\b))?)+/;

/** Our classes for the kinds of token that highlight.js names. */
const tokenClasses: Record<string, string> = {
  keyword: 'k',
  string: 's',
  comment: 'c',
  number: 'n',
  title: 'f',
  type: 't',
  meta: 'a',
};

/** Such as `.hljs-keyword`. */
const highlighterClass = /\.hljs-([\w-]+)/g;

function forListings(selector: string): string {
  return selector.replace(highlighterClass, (whole, kind: string) => {
    return Object.hasOwn(tokenClasses, kind) ? `.${tokenClasses[kind]}:where(.line *)` : whole;
  });
}

/** The colour scheme that a selector is for, by the class that Slidev and UnoCSS put on the root. */
function schemeOf(selector: string): Scheme {
  const around = surroundings.exec(selector)?.[0] ?? '';
  if (around.includes(':not(.dark)')) return 'light';
  return around.includes('.dark') ? 'dark' : 'auto';
}

function adapt(rule: Rule, scheme: Scheme): void {
  for (const [wanted, selectors] of Map.groupBy(rule.selectors, schemeOf)) {
    const stage = wanted === 'auto' ? ':scope' : ':scope:scope';
    const copy = rule.clone({ selectors: selectors.map((each) => forListings(each.replace(surroundings, stage))) });
    if (wanted === 'auto' || wanted === scheme) rule.before(copy);
    else if (scheme === 'auto')
      rule.before(postcss.atRule({ name: 'media', params: `(prefers-color-scheme: ${wanted})` }).append(copy));
  }
  rule.remove();
}

/** Makes a sheet's selectors find our stage and our code blocks. */
export function adaptSelectors(root: Root, scheme: Scheme): void {
  for (const rule of topRules(root)) adapt(rule, scheme);
}
