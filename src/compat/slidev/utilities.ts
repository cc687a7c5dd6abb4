// Slidev's utility classes and `@apply` are UnoCSS's, with a few shortcuts of its own.
import { createGenerator, expandVariantGroup, type UnoGenerator } from '@unocss/core';
import { presetWind3 } from '@unocss/preset-wind3';
import type { AtRule, Declaration, Root } from 'postcss';
import { valueAt } from '../../input/values.ts';
import { parseCss } from '../../parse/css.ts';
import { RecentResults } from '../shared/looks/recent-results.ts';
import type { Scheme } from '../shared/looks/selectors.ts';
import { classesOf, type Content, isElement, walk } from '../../model/tree.ts';

const shortcuts = {
  'abs-tl': 'absolute left-0 top-0',
  'abs-tr': 'absolute right-0 top-0',
  'abs-bl': 'absolute left-0 bottom-0',
  'abs-br': 'absolute right-0 bottom-0',
  'abs-b': 'absolute inset-x-0 bottom-0',
  'bg-main': 'bg-white dark:bg-hex-121212',
  'bg-active': 'bg-gray-400/10',
  'bg-primary': 'bg-$slidev-theme-primary',
  'border-main': 'border-gray-400/20',
  'border-primary': 'border-$slidev-theme-primary',
  'text-main': 'text-hex-181818 dark:text-hex-ddd',
  'text-primary': 'color-$slidev-theme-primary',
};

/** A generator remembers each utility that it has worked out, so decks with the same settings share one. */
const generators = new RecentResults<Promise<UnoGenerator>>();

export function createUtilities(fontFamily: Record<string, string>, scheme: Scheme): Promise<UnoGenerator> {
  const when = (wanted: Scheme): string => (scheme === wanted ? ':scope' : ':not(*)');
  const dark = scheme === 'auto' ? 'media' : { dark: when('dark'), light: when('light') };
  return generators.getOrMake(JSON.stringify([fontFamily, scheme]), () =>
    createGenerator({ presets: [presetWind3({ dark })], shortcuts, theme: { fontFamily } }),
  );
}

const namesIn = (written: string): string[] => expandVariantGroup(written).split(/\s+/).filter(Boolean);

/** The rules for the utilities that the nodes use. Those that were written as attributes become classes. */
export async function utilitySheet(nodes: Content[], uno: UnoGenerator): Promise<string> {
  const elements = new Map<{ className?: unknown }, { classes: string[]; candidates: string[] }>();
  walk(nodes, (node) => {
    if (!isElement(node)) return;
    const candidates = namesIn(String(node.properties.dataUtilities ?? ''));
    delete node.properties.dataUtilities;
    elements.set(node.properties, { classes: namesIn(classesOf(node).join(' ')), candidates });
  });
  const names = [...elements.values()].flatMap(({ classes, candidates }) => [...classes, ...candidates]);
  const { css, matched } = await uno.generate(new Set(names));
  for (const [properties, { classes, candidates }] of elements) {
    const all = [...classes, ...candidates.filter((name) => matched.has(name))];
    properties.className = all.length ? all : undefined;
  }
  return css;
}

/** The declarations of some utilities. One with a variant, such as `hover:`, gives a nested rule. */
async function applied(written: string, uno: UnoGenerator): Promise<string> {
  const names = namesIn(written.replace(/^["']|["']$|!important/g, ''));
  const parsed = (await Promise.all(names.map((name) => uno.parseToken(name, '-')))).flatMap((each) => each ?? []);
  const rules = parsed
    .sort(([first], [second]) => first - second)
    .map(([, selector = '', body, parent]) => {
      const own = selector.replace('.\\-', '&').replaceAll(' $$ ', ' ');
      const rule = own === '&' ? body : `${own}{${body}}`;
      if (!own.includes('&')) return '';
      return parent ? `${parent.split(' $$ ')[0]}{${rule}}` : rule;
    });
  return rules.join('');
}

/** Puts in the values of `@apply`, `--uno` and `theme()`. */
export async function expandDirectives(root: Root, uno: UnoGenerator): Promise<void> {
  const uses: [AtRule | Declaration, string][] = [];
  root.walkAtRules('apply', (rule) => void uses.push([rule, rule.params]));
  root.walkDecls((declaration) => {
    if (/^--(uno|uno-apply|at-apply)$/.test(declaration.prop)) uses.push([declaration, declaration.value]);
    declaration.value = declaration.value.replace(/theme\(['"]?([\w.-]+)['"]?\)/g, (whole, path: string) => {
      const value = valueAt(path, uno.config.theme);
      return typeof value === 'string' ? value : whole;
    });
  });
  for (const [node, written] of uses) node.replaceWith(parseCss(await applied(written, uno)).nodes);
}
