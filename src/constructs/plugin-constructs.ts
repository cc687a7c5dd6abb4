// Where the public interface of plugins meets Lectern's private one.
import { wordsFor } from '../i18n/words.ts';
import type { Directive } from '../model/parsed.ts';
import { pluginFor } from '../model/plugins.ts';
import type { DirectiveTerm } from '../model/term.ts';
import {
  construct,
  type Construct as ConstructNode,
  type Content,
  element,
  isElement,
  textOf,
  walk,
} from '../model/tree.ts';
import type { Context } from '../parse/context.ts';
import type { Construct, ConstructProps, Hast } from '../plugin.ts';
import type { ConstructType } from './construct.ts';

/** Keeps a plugin's names apart from those of Lectern's own nodes. */
export const pluginPrefix = 'plugin:';

/** The `children` that a plugin gets. The label of `::name[Label]` is all its content. */
function childrenOf({ form, label, children }: Directive): Content[] {
  if (form === 'leaf') return label;
  if (!label.length) return children;
  return [{ ...element('p', {}, label), data: { directiveLabel: true } }, ...children];
}

/** Whether the author wrote a directive that one of the site's plugins has. */
export function isForPlugin({ form, name }: Directive, { plugins }: Context): boolean {
  const isTyped = form === 'container' || form === 'leaf';
  return isTyped && pluginFor('constructs', name.toLowerCase(), plugins) !== undefined;
}

/** The names of the directives that the site's plugins have. */
export const pluginDirectives = ({ plugins }: Context): string[] => Object.keys(plugins?.constructs ?? {});

/** A directive of one of the site's plugins. It waits in this node until compile/plugin-views.ts calls the plugin. */
export function awaitingPlugin(node: Directive): Content {
  return construct(pluginPrefix + node.name.toLowerCase(), childrenOf(node), node.attributes);
}

function nodesOf(hast: Hast): Content | Content[] {
  return !Array.isArray(hast) && hast.type === 'root' ? (hast.children as Content[]) : hast;
}

/** One of Lectern's own constructs that is written as a plugin's. It is trusted, so it runs on this thread. */
export function builtIn({ names, page, slide }: Construct, term: DirectiveTerm): ConstructType {
  const directives = Object.fromEntries(names.map((name) => [name, term]));
  // With one form for both views, it can be made at once.
  if (!slide) return { directives, build: (node, { t }) => nodesOf(page({ ...node, children: childrenOf(node), t })) };
  const propsOf = (node: ConstructNode): ConstructProps => ({ ...node, t: node.t ?? wordsFor('en').t });
  return {
    directives,
    build: (node, { t }) => ({ ...construct(node.name, childrenOf(node), node.attributes), t }),
    page: (node) => nodesOf(page(propsOf(node))),
    slide: (node) => nodesOf(slide(propsOf(node))),
  };
}

/** Elements that the slides know how to measure and cut, whoever made them. */
const plainBlocks = ['p', 'ul', 'ol', 'table', 'pre', 'blockquote', 'h1', 'h2', 'h3', 'h4', 'h5', 'h6'];
/** Room for the padding that a plugin's style sheet is likely to give its box, in pixels. */
const padding = { vertical: 36, horizontal: 56 };
const longestTitle = 120;

/** The box that a site's plugin has made. */
export const pluginBlock: ConstructType = {
  owns: (node) => Boolean(node.data?.isPluginBlock) && !plainBlocks.includes(node.tagName),
  height(node, ruler) {
    const unmarked = { ...node, data: undefined };
    if (isPicture(node)) return ruler.heightOf([unmarked]);
    return padding.vertical + ruler.heightOf(node.children, ruler.width - padding.horizontal);
  },
  divide(node, cutter) {
    // A drawing, or a layout that is all the plugin's own, would lose its sense. It shrinks instead.
    const first = node.children.findIndex((child) => holds(child, canBeCut));
    const above = node.children.slice(0, Math.max(0, first));
    const isTitle = above.map(textOf).join('').length <= longestTitle && !above.some((each) => holds(each, isPicture));
    if (first < 0 || isPicture(node) || !isTitle) return [node];
    return cutter.divideBox(node, (child) => above.includes(child));
  },
};

const isPicture = (node: Content): boolean => isElement(node, 'img', 'svg', 'video', 'iframe');

/** Lists, tables and the author's own blocks can go on over several slides. Only the author's nodes have a place. */
function canBeCut(node: Content): boolean {
  if (node.type === 'listing' || isElement(node, 'ul', 'ol', 'table')) return true;
  return isElement(node, 'p') && Boolean(node.position);
}

function holds(node: Content, test: (inner: Content) => boolean): boolean {
  let isFound = false;
  walk([node], (inner) => {
    isFound ||= test(inner);
  });
  return isFound;
}
