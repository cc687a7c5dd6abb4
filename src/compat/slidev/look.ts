import { isRecord, isTrue, textValue } from '../../input/values.ts';
import { parseCss } from '../../parse/css.ts';
import { topRules } from '../../parse/style-sheets.ts';
import { isPackaged } from '../shared/looks/fonts.ts';
import { setLook } from '../shared/looks/look.ts';
import { ownSheet, packaged } from '../shared/looks/packaged.ts';
import { resolveSheet, type Sheet } from '../shared/looks/sheets.ts';
import type { Content } from '../../model/tree.ts';
import type { Context } from '../../parse/context.ts';
import { sheetsIn, type Theme } from './theme.ts';
import { createUtilities, expandDirectives, utilitySheet } from './utilities.ts';
import { shown } from './vue/template.ts';

/** A sheet of a slide, which has the slide's number, or of a component, which may have the attribute of its elements. */
export interface VueSheet extends Sheet {
  slide?: number | undefined;
  scope?: string | undefined;
}

const fallbacks = {
  sans: 'ui-sans-serif, system-ui, "Segoe UI", Roboto, Arial, sans-serif',
  serif: 'ui-serif, Georgia, Cambria, serif',
  mono: 'ui-monospace, Menlo, Consolas, "Liberation Mono", monospace',
};

/** Our names for the elements that authors know by Slidev's. */
const classes = new Map([
  ['.slidev-code', '.shiki'],
  ['.slidev-code-wrapper', ':is(.listing, .slidev-code-wrapper)'],
  ['.slidev-vclick-target', '.fragment'],
  ['.slidev-vclick-hidden', '.fragment:where(:not(.visible))'],
  ['.slidev-slide-content', '.slidev-page'],
  ['#slide-content', '.slidev-page'],
]);

const listOf = (value: unknown): string[] =>
  [value].flat().flatMap(
    (each) =>
      textValue(each)
        ?.split(',')
        .map((name) => name.replace(/["'\\;{}]/g, '').trim()) ?? [],
  );

/** The font stacks, and an import of the fonts that Slidev would get from Google. */
function fontsOf({ settings }: Theme): { stacks: Record<string, string>; imports: string } {
  const fonts = isRecord(settings.fonts) ? settings.fonts : {};
  const stacks = Object.entries(fallbacks).map(
    ([kind, last]) => [kind, [...listOf(fonts[kind]).map((name) => `"${name}"`), last].join(', ')] as const,
  );
  const local = listOf(fonts.local);
  const remote = listOf([fonts.sans, fonts.serif, fonts.mono].flat()).filter(
    (name) => !local.includes(name) && !isPackaged(name),
  );
  const weights = listOf(fonts.weights ?? '200,400,600').flatMap((weight) =>
    isTrue(fonts.italic) ? [weight, `${weight}i`] : weight,
  );
  const family = [...new Set(remote)].map((name) => `${name}:${weights.join()}`).join('|');
  const url = `https://fonts.googleapis.com/css?${new URLSearchParams({ family, display: 'swap' })}`;
  return {
    stacks: Object.fromEntries(stacks),
    imports: family && fonts.provider !== 'none' ? `@import "${url}";` : '',
  };
}

/** A selector as Vue confines it: to a slide, or to the elements of one component. */
function confined(selector: string, { slide, scope }: VueSheet): string {
  const ours = selector.replace(/[.#][\w-]+/g, (name) => classes.get(name) ?? name);
  const [, outer = '', kind, inner = ''] = /^(.*?)(?:::?(?:v-)?(deep|slotted|global)\((.*)\))?$/s.exec(ours) ?? [];
  if (kind === 'global') return inner;
  if (slide) return `.slidev-page-${slide} ${outer} ${inner}`.trim();
  return `${scope ? outer.trim().replace(/(?=(::[\w-]+|:before|:after)?$)/, `[${scope}]`) : outer} ${inner}`.trim();
}

function canvasOf({ settings }: Theme): { width: number; height: number } {
  const width = Math.max(100, Number(settings.canvasWidth) || 980);
  const [across = 0, down = 1] = shown(settings.aspectRatio).split(/[/:x]/).map(Number);
  const ratio = across / down;
  return { width, height: Math.ceil(width / (ratio > 0.2 && ratio < 5 ? ratio : 16 / 9)) };
}

/** Gives a Slidev deck its look. `sheets` are those of its components and slides, and `nodes` all of its slides. */
export async function setSlidevLook(
  theme: Theme,
  sheets: VueSheet[],
  nodes: Content[],
  context: Context,
): Promise<void> {
  const { stacks, imports } = fontsOf(theme);
  const uno = await createUtilities(stacks, theme.scheme);
  const compile = async (all: VueSheet[]): Promise<string> => {
    const results: string[] = [];
    for (const sheet of all) {
      const root = parseCss(resolveSheet(sheet, context));
      await expandDirectives(root, uno);
      for (const rule of topRules(root)) rule.selectors = rule.selectors.map((selector) => confined(selector, sheet));
      results.push(root.toString());
    }
    return results.join('\n');
  };
  const [deck = '', ...packages] = theme.roots;
  const configured = Object.entries(theme.settings.themeConfig ?? {}).filter(
    ([key, value]) => /^[\w-]+$/.test(key) && /^[^;{}/]+$/.test(shown(value)),
  );
  const variables = configured.map(([key, value]) => `--slidev-theme-${key}:${shown(value)};`).join('');
  const scheme = `:root{color-scheme:${theme.scheme === 'auto' ? 'light dark' : theme.scheme}}`;
  const themeCss = await compile(packages.toReversed().flatMap((root) => sheetsIn(root, context)));
  const own = [
    ownSheet('slidev/slidev.css'),
    await compile(sheetsIn(deck, context)),
    await utilitySheet(nodes, uno),
    await compile(sheets),
  ];
  const canvas = canvasOf(theme);
  setLook(
    { label: 'Slidev', ...canvas, margin: 0, isChosen: Boolean(context.head.data.theme) },
    {
      reset: packaged('resets').slidev,
      bridge: await compile([{ css: ownSheet('slidev/slidev-theme.css'), at: context.start }]),
      theme: `${imports}${scheme}${themeCss}.slides{${variables}}`,
      own: own.join('\n'),
      scheme: theme.scheme,
    },
    nodes,
    context,
  );
}
