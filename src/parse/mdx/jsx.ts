// Plain HTML and constants become ordinary nodes, so that most MDX needs no module. The rest is kept as code.
import type { Element } from 'hast';
import { h, s } from 'hastscript';
import type { Nodes, Paragraph, Parents } from 'mdast';
import { defaultHandlers, type Handlers, type State } from 'mdast-util-to-hast';
import type { MdxFlowExpression, MdxjsEsm, MdxJsxFlowElement, MdxJsxTextElement, MdxTextExpression } from 'satteri';
import { svgElements } from '../../model/html-names.ts';
import { type Content, isBlank, isElement, type Jsx, text } from '../../model/tree.ts';
import type { Context } from '../context.ts';
import { isPlaceholder } from '../placeholders.ts';
import { constantText } from './constants.ts';

type JsxTag = MdxJsxFlowElement | MdxJsxTextElement;

/** MDX puts text that stands on a line of its own in a paragraph, which these cannot hold. */
const phrasingOnly = /^(p|h[1-6]|summary|span|a|button|label|table|thead|tbody|tr|[uo]l|svg|g|text)$/;
/** MDX parses `<div>text</div>` on one line as part of a paragraph, which cannot hold these. */
const blockTag =
  /^([A-Z].*|div|p|h[1-6]|aside|section|figure|figcaption|details|summary|style|script|table|t[rdh]|[uo]l|li|hr|pre|blockquote)$/;
/** Attributes that only Astro can give a meaning. */
const astroAttribute = /^(slot$|set:|class:|client:|transition:)/;

export function mdxHandlers(context: Context): Handlers {
  const expression = (_: State, node: MdxFlowExpression | MdxTextExpression): Content[] => {
    const code = node.value.trim();
    if (isPlaceholder(code.slice(2, -2))) return [{ type: 'comment', value: code.slice(2, -2) }];
    if (!code.replace(/\/\*.*?\*\/|^\s*\/\/.*$/gms, '').trim()) return [];
    const value = code === 'frontmatter.title' ? context.frontMatter.title : constantText(code);
    if (value !== undefined) return [text(value)];
    return [{ type: 'jsx', open: `{${node.value}\n}`, close: '', children: [], position: node.position }];
  };
  return {
    mdxjsEsm(_: State, node: MdxjsEsm) {
      context.statements.push({ text: node.value, location: context.locate(node) });
      return undefined;
    },
    mdxFlowExpression: (state: State, node: MdxFlowExpression, parent) => spaced(expression(state, node), node, parent),
    mdxTextExpression: expression,
    mdxJsxFlowElement: (state: State, node: JsxTag, parent) => spaced([tag(state, node)].flat(), node, parent),
    mdxJsxTextElement: tag,
    paragraph(state: State, node: Paragraph, parent) {
      const inline = node.children.filter((child) => child.type !== 'text' || child.value.trim());
      const isBlock = inline.every((child) => child.type === 'mdxJsxTextElement' && needsNoParagraph(child));
      return inline.length && isBlock ? spaced(state.all(node), node, parent) : defaultHandlers.paragraph(state, node);
    },
  };
}

/** Keeps what a block has become apart from the next block. As in Astro, a tag's children get no such space. */
function spaced(made: Content[], block: Nodes, parent: Parents | undefined): Content[] {
  const last = made.at(-1);
  if (!last || !parent || parent.type.startsWith('mdxJsx') || parent.children.at(-1) === block) return made;
  if (last.type === 'jsx') return made.with(-1, { ...last, isSpaced: true });
  if (last.type === 'text') return made.with(-1, text(`${last.value}\n`));
  return made;
}

/** What goes into a named slot would leave its paragraph behind, empty. */
function needsNoParagraph({ name, attributes }: JsxTag): boolean {
  const fillsSlot = attributes.some((attribute) => attribute.type === 'mdxJsxAttribute' && attribute.name === 'slot');
  return fillsSlot || blockTag.test(name ?? '');
}

function tag(state: State, node: JsxTag): Content | Content[] {
  const { name, position } = node;
  let children = state.all(node);
  if (!name) return children;
  if (phrasingOnly.test(name)) children = children.flatMap((child) => (isElement(child, 'p') ? child.children : child));
  const plain = /^[^a-z]|\./.test(name) ? undefined : constantElement(name, node);
  if (plain) return { ...plain, children, position };
  const attributes = node.attributes.map((attribute) => {
    if (attribute.type === 'mdxJsxExpressionAttribute') return ` {${attribute.value}}`;
    const { value } = attribute;
    if (value === null || value === undefined) return ` ${attribute.name}`;
    return ` ${attribute.name}={${typeof value === 'string' ? JSON.stringify(value) : `${value.value}\n`}}`;
  });
  const jsx: Jsx = { type: 'jsx', open: `<${name}${attributes.join('')}>`, close: `</${name}>`, children, position };
  return children.every((child) => child.type === 'text' && isBlank(child)) ? { ...jsx, children: [] } : jsx;
}

function constantElement(name: string, { attributes }: JsxTag): Element | undefined {
  const properties: Record<string, string> = {};
  for (const attribute of attributes) {
    if (attribute.type !== 'mdxJsxAttribute' || astroAttribute.test(attribute.name)) return undefined;
    const { value } = attribute;
    const known = typeof value === 'object' && value ? constantText(value.value) : (value ?? '');
    if (known === undefined) return undefined;
    properties[attribute.name] = known;
  }
  // With a `type`, hastscript would take the attributes for a node.
  const { type, ...others } = properties;
  const made = (svgElements.has(name) ? s : h)(name.replace('#', ''), others);
  return { ...made, properties: { ...made.properties, type } };
}
