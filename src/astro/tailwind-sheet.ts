// Changes the CSS that Tailwind has generated, so that it leaves Lectern's markup alone. A site's own pages may share
// that sheet, and look as they would without Lectern.
import postcss, { type ChildNode, type Root, type Rule } from 'postcss';
import { parseCss } from '../parse/css.ts';
import { topRules } from '../parse/style-sheets.ts';

/** A layer within Lectern's loses to Lectern's own rules. */
const resetLayer = 'lectern.reset';

/** The layers of src/present/styles/index.css. Named here too, they come first whichever sheet loads first. */
const lecternLayers = 'reveal, lectern, accent, look';

/** The root of a presentation, or of a page. */
const lecternRoot = ':is([data-themes], :has(#lectern-main)):root';
/** The body of a document on one of the site's own pages. */
const borrowedBody = ':root:has([data-own-page]) .prose';
/** What was written with the reset in mind: the inside of an island, and a control that utilities paint. */
const wantsReset = [
  'astro-island :not(astro-slot *, astro-static-slot *)',
  ":is(button, input, select, textarea):is([class*='bg-'], [class*='border'], [class*='rounded'])",
].join(', ');

/** Lectern relies on the browser's own styles, such as bullets, so it is not enough that the reset loses. */
const whereResetApplies = `:where(:not(${lecternRoot}, ${lecternRoot} *, ${borrowedBody} *), ${wantsReset})`;

/**
 * The classes of Lectern and reveal.js that are also utilities, and the elements that have them. Tailwind generates a
 * utility if its name is a word of any document.
 */
const sharedClasses = new Map([
  ['contents', '#lectern-contents'],
  ['outline', '#lectern-main ~ nav'],
  ['table', 'div[tabindex]:has(> table)'],
  ['prose', '#lectern-main .prose:not(.prose *)'],
  ['visible', '.fragment'],
  ['grow', '.fragment'],
  ['shrink', '.fragment'],
]);

/** Matches the class that a selector begins with. */
const firstClass = /^\.([\w-]+)(?![\w\\-])/;

/** Matches where a selector's pseudo-element begins, or else its end. */
const endOfElement = /::|:before|:after|$/;

export function fitTailwind(css: string): string {
  const sheet = parseCss(css);
  confineReset(sheet);
  sheet.walkAtRules('layer', (layer) => {
    if (layer.params === 'utilities') layer.walkRules(spareSharedClasses);
  });
  sheet.prepend(`@layer ${lecternLayers};`);
  return sheet.toString();
}

/** Moves the reset to its own layer. The site's rules in `@layer base` stay there, and still win. */
function confineReset(sheet: Root): void {
  const rules = topRules(sheet);
  const first = rules.find(beginsReset);
  const last = rules.find((rule) => rule.parent === first?.parent && rule.selector.includes('until-found'));
  if (!first?.parent || !last) return;
  const siblings: ChildNode[] = first.parent.nodes;
  const reset = siblings.slice(siblings.indexOf(first), siblings.indexOf(last) + 1);

  const moved = postcss.root().append(reset);
  for (const rule of topRules(moved))
    rule.selectors = rule.selectors.map((selector) => selector.replace(endOfElement, `${whereResetApplies}$&`));
  sheet.append(postcss.atRule({ name: 'layer', params: resetLayer }).append([...moved.nodes]));
}

function beginsReset(rule: Rule): boolean {
  const isForAll = rule.selectors.includes('*') && rule.selectors.includes('::backdrop');
  return isForAll && rule.some((node) => node.type === 'decl' && node.prop === 'box-sizing');
}

function spareSharedClasses(rule: Rule): void {
  const spared = rule.selectors.map((selector) =>
    selector.replace(firstClass, (whole, name: string) => {
      const owners = sharedClasses.get(name);
      return owners ? `${whole}:where(:not(${owners}))` : whole;
    }),
  );
  if (spared.join() !== rule.selectors.join()) rule.selectors = spared;
}
