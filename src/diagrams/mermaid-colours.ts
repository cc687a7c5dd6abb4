// Mermaid works out many colours from a few, so it needs real ones. It draws each diagram in the default site's light
// and dark colours, and the two drawings become one, in which those colours are the site's variables again.
import type { Element } from 'hast';
import { hasClass } from '../model/tree.ts';
import { dimmed, keepReadable, type Paint, paints, setColours } from './colours.ts';
import { seriesColours, seriesVariables } from './mermaid-series.ts';
import { childrenOf, descendantsOf } from './svg-tree.ts';

export type Scheme = 'light' | 'dark';

/** Each of the site's variables, its default colours, and the theme variables of Mermaid that take them. */
const roles = [
  {
    variable: '--paper',
    light: '#fdfbf7',
    dark: '#15171c',
    names: `background edgeLabelBackground relationLabelBackground sequenceNumberColor compositeBackground
      altSectionBkgColor rowOdd pieSectionTextColor pieStrokeColor pieOuterStrokeColor`,
  },
  {
    variable: '--panel',
    light: '#f5f1e9',
    dark: '#1d2027',
    names: `clusterBkg altBackground labelBoxBkgColor sectionBkgColor sectionBkgColor2 rowEven commitLabelBackground
      quadrant2Fill quadrant4Fill`,
  },
  { variable: '--rule', light: '#e4ddd0', dark: '#323741', names: 'gridColor doneTaskBkgColor radarGraticuleColor' },
  {
    variable: '--ink',
    light: '#20222a',
    dark: '#e8e6e1',
    names: `primaryTextColor textColor nodeTextColor titleColor classText actorTextColor signalTextColor labelTextColor
      loopTextColor noteTextColor stateLabelColor transitionLabelColor relationLabelColor flowchartEdgeLabelColor
      commitLabelColor`,
  },
  {
    variable: '--ink-soft',
    light: '#585b66',
    dark: '#a9adb8',
    names: 'lineColor signalColor clusterBorder labelBoxBorderColor doneTaskBorderColor',
  },
  {
    variable: '--_node-fill',
    light: '#ebf3f4',
    dark: '#293038',
    names: `mainBkg primaryColor actorBkg activationBkgColor compositeTitleBackground requirementBackground
      quadrant1Fill quadrant3Fill`,
  },
  {
    variable: '--_node-stroke',
    light: '#0b6e75',
    dark: '#80b4b7',
    names: 'primaryBorderColor nodeBorder actorBorder activationBorderColor activeTaskBorderColor quadrantPointFill',
  },
];

/** Colours that the site has no variable for. */
const ownColours = {
  light: {
    actorLineColor: '#b9b7b2',
    activeTaskBkgColor: '#b5d9dc',
    noteBkgColor: '#fdf3c9',
    noteBorderColor: '#b8923a',
    critBkgColor: '#f6b8bc',
    critBorderColor: '#ab2330',
  },
  dark: {
    actorLineColor: '#555b68',
    activeTaskBkgColor: '#28565b',
    noteBkgColor: '#3d3620',
    noteBorderColor: '#b8923a',
    critBkgColor: '#7a2a32',
    critBorderColor: '#ff9a9f',
  },
};

export function themeVariables(kind: string, scheme: Scheme): Record<string, unknown> {
  const colours = roles.flatMap((role) => role.names.split(/\s+/).map((name) => [name, role[scheme]] as const));
  const named = Object.fromEntries(colours);
  return {
    ...named,
    ...ownColours[scheme],
    ...seriesVariables(kind, scheme, String(named.mainBkg)),
    xyChart: { plotColorPalette: seriesColours(scheme).join() },
  };
}

type Inherited = Record<Scheme, Element['properties']>;

/** Changes the light drawing so that it serves both themes. The two differ only in their colours. */
export function mergeColours(light: Element, dark: Element, inherited: Inherited = { light: {}, dark: {} }): void {
  const current = {
    light: { ...inherited.light, ...light.properties },
    dark: { ...inherited.dark, ...dark.properties },
  };
  for (const paint of paints) {
    if (!(paint in light.properties || paint in dark.properties)) continue;
    const lightColour = String(current.light[paint] ?? 'inherit');
    const darkColour = String(current.dark[paint] ?? lightColour);
    const role = roles.find((each) => each.light === lightColour && each.dark === darkColour);
    if (role) light.properties[paint] = `var(${role.variable})`;
    else setColours(light, paint, lightColour, darkColour);
  }
  const darkChildren = childrenOf(dark);
  for (const [index, child] of childrenOf(light).entries()) {
    const twin = darkChildren[index];
    if (twin) mergeColours(child, twin, current);
  }
}

/** Arrows and their labels cross a subgraph, a `box` or a `rect`, so the author's colour for it is dimmed in the dark. */
export function dimBackdrops(svg: Element): void {
  const groups = descendantsOf(svg).filter((each) => ['cluster', 'box', 'rects'].some((name) => hasClass(each, name)));
  for (const group of groups) {
    const backdrops = childrenOf(group).filter((each) => each.tagName === 'rect' && hasFixedFill(each));
    const titles = descendantsOf(group).filter(({ tagName }) => tagName === 'text');
    if (backdrops.length === 0) continue;
    for (const backdrop of backdrops) {
      const colour = String(backdrop.properties.fill);
      setColours(backdrop, 'fill', colour, dimmed(colour));
    }
    for (const title of titles) setColours(title, 'fill', String(title.properties.fill ?? 'var(--ink)'), 'var(--ink)');
  }
}

/** An author's colour for a label or an arrow was chosen for one theme. On a fill of the author's, it is right in both. */
export function adaptAuthorColours(svg: Element): void {
  for (const group of descendantsOf(svg)) {
    const isEdge = hasClass(group, 'edge');
    const hasLabel = ['node', 'edgeLabel', 'cluster'].some((name) => hasClass(group, name));
    if (!isEdge && !hasLabel) continue;
    const parts = [group, ...descendantsOf(group)];
    const texts = parts.filter(({ tagName }) => ['g', 'text', 'tspan'].includes(tagName));
    const shapes = parts.filter((part) => !texts.includes(part));
    if (hasLabel && shapes.some(hasFixedFill)) continue;
    for (const part of isEdge ? shapes : texts) {
      for (const paint of paints) if (isFixed(part, paint)) keepReadable(part, paint, isEdge ? 'line' : 'text');
    }
  }
}

const hasFixedFill = (element: Element): boolean => isFixed(element, 'fill');

/** Whether an element has one colour for both themes. */
function isFixed({ properties }: Element, paint: Paint): boolean {
  const colour = properties[paint];
  if (typeof colour !== 'string' || /^(var|none|transparent|inherit|url)/.test(colour)) return false;
  return !String(properties.style).includes(`${paint}:`);
}
