// Pandoc's fenced divs, which mean what their classes say.
import { isTrue } from '../../input/values.ts';
import { type Directive, directive } from '../../model/parsed.ts';
import { type Content, element, isBlank, isElement, rankOf } from '../../model/tree.ts';
import { propertiesOf } from '../../parse/attributes.ts';
import type { Rewritten } from '../../parse/syntax.ts';
import { withQuartoStyle } from './inline.ts';
import { withoutSteps, withSteps } from './steps.ts';

const callouts = new Map(
  Object.entries({ note: 'note', tip: 'tip', important: 'danger', warning: 'caution', caution: 'caution' }),
);
/** Lectern's own directives, which may stand among Quarto's. */
const native =
  /^(speaker|article|slides|steps|tabs|tab|morph|note|tip|caution|danger|details|cards|timeline|exercise|solution)$/;

export function readDiv(node: Directive): Rewritten {
  if (node.form !== 'container' || native.test(node.name)) return undefined;
  const { attributes, children } = node;
  const classes = [...new Set([node.name, ...(attributes.class?.split(' ') ?? [])])].filter((name) => name !== 'div');
  const has = (name: string): boolean => classes.includes(name);
  if (classes.some((name) => /^(notes?|speaker-?notes?)$/i.test(name))) return directive('speaker', children);
  if (has('hidden')) return [];
  if (has('content-visible') || has('content-hidden')) return forFormat(node, has('content-visible'));
  if (has('footer')) return element('div', { dataFooter: true }, children);

  const content = meaningOf(node, classes);
  const others = classes.filter((name) => !/^(columns?|(non)?incremental|panel-tabset|callout.*)$/.test(name));
  const kept = Object.entries(attributes).filter(([key]) =>
    /^(id|style|data-.*|fragment-index|top|left|right|bottom|width|height)$/.test(key),
  );
  const properties = propertiesOf([
    ...kept.filter(([key]) => !has('column') || key !== 'width'),
    ['class', others.join(' ') || undefined],
  ]);
  if (Object.values(properties).every((value) => value === undefined)) return content;
  const [column] = content;
  const isPlain = !has('absolute') && kept.every(([key]) => /^(style|width)$/.test(key));
  if ((has('columns') || has('column')) && column?.type === 'directive' && isPlain) {
    const own = {
      ...(others.length && { class: others.join(' ') }),
      ...(attributes.style && { style: attributes.style }),
    };
    return { ...column, attributes: { ...column.attributes, ...own } };
  }
  const box = (inner: Content[]): Content => withQuartoStyle(element('div', properties, inner));
  // A column has to stay a child of its columns.
  return has('column') && column?.type === 'directive' ? { ...column, children: [box(column.children)] } : box(content);
}

function meaningOf(node: Directive, classes: string[]): Content[] {
  const { attributes, children } = node;
  const callout = classes.find((name) => name.startsWith('callout'));
  if (callout) return [calloutOf(node, callout.replace(/^callout-?/, '') || 'note')];
  if (classes.includes('columns')) return [directive('columns', children)];
  if (classes.includes('column'))
    return [directive('column', children, { attributes: { width: attributes.width ?? '' } })];
  if (classes.includes('panel-tabset')) return [tabsOf(children)];
  if (classes.includes('incremental')) return withSteps(children);
  if (classes.includes('nonincremental')) return withoutSteps(children);
  const cells = children.filter((child) => !isBlank(child));
  const across = Number(attributes['layout-ncol']) || Math.ceil(cells.length / Number(attributes['layout-nrow']));
  const even = across >= 1 ? [cells.slice(0, across).map(() => 1)] : undefined;
  const shares = sharesOf(attributes.layout) ?? even;
  return shares ? withShares(cells, shares, attributes['layout-valign']) : children;
}

/** The rows of `layout="[[40, 60], [100]]"`, without the negative numbers, which are gaps. */
function sharesOf(layout = ''): number[][] | undefined {
  const rows = layout
    .match(/\[[^[\]]+\]/g)
    ?.map((row) => (row.match(/-?[\d.]+/g) ?? []).map(Number).filter((share) => share > 0));
  return rows?.every((row) => row.length) ? rows : undefined;
}

/** The last row's shares also hold for any cells that are left. */
function withShares(cells: Content[], rows: number[][], align = ''): Content[] {
  const style = `align-items:${{ center: 'center', bottom: 'end' }[align] ?? 'start'}`;
  const result: Content[] = [];
  while (cells.length) {
    const shares = rows[result.length] ?? rows.at(-1) ?? [1];
    const sum = shares.reduce((total, share) => total + share);
    const row = cells.splice(0, shares.length).map((cell, index) => {
      const width = ((100 * (shares[index] ?? 0)) / sum).toFixed(1);
      return directive('column', [cell], { attributes: { width, ...(shares.length === 1 && { style: 'flex:1' }) } });
    });
    result.push(directive('columns', row, { attributes: { style } }));
  }
  return result;
}

/** Its title is an attribute, or a heading at its start. */
function calloutOf({ attributes, children }: Directive, kind: string): Directive {
  const [first, ...rest] = children;
  const isTitled = isElement(first) && rankOf(first) > 0 && !attributes.title;
  const label = isTitled ? first.children : (attributes.title ?? kind.charAt(0).toUpperCase() + kind.slice(1));
  const name = isTrue(attributes.collapse) ? 'details' : (callouts.get(kind) ?? 'note');
  return directive(name, isTitled ? rest : children, { label });
}

/** Each heading of the first one's rank starts a tab. */
function tabsOf(children: Content[]): Directive {
  const rank = rankOf(children.find(rankOf));
  const tabs: Content[] = [];
  let open: Directive | undefined;
  for (const child of children) {
    if (rank && rankOf(child) === rank && isElement(child))
      tabs.push((open = directive('tab', [], { label: child.children })));
    else (open?.children ?? tabs).push(child);
  }
  return directive('tabs', tabs);
}

/** The views that a format means. Quarto counts reveal.js as HTML. */
function viewsOf(format: string): string[] {
  if (/revealjs|beamer|pptx/.test(format)) return ['slides'];
  return /^html/.test(format) ? ['article', 'slides'] : [];
}

function forFormat({ attributes, children }: Directive, isShown: boolean): Content | Content[] {
  const conditions = Object.keys(attributes).filter((key) => /^(when|unless)-/.test(key));
  // A condition on a profile or a setting cannot be judged here, and the text may be for other eyes.
  if (conditions.some((key) => !key.endsWith('-format')))
    return isShown && conditions.every((key) => key === 'unless-profile') ? children : [];
  const { 'when-format': when, 'unless-format': unless } = attributes;
  const holds = (view: string): boolean =>
    (!when || viewsOf(when).includes(view)) && !viewsOf(unless ?? '').includes(view);
  const views = ['article', 'slides'].filter((view) => holds(view) === isShown);
  const [only] = views;
  if (!only) return [];
  return views.length > 1 ? children : directive(only, children);
}
