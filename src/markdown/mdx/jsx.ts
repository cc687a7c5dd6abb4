import type { Properties } from 'hast';
import { h, s } from 'hastscript';
import type { Handlers, State } from 'mdast-util-to-hast';
import type { MdxFlowExpression, MdxJsxFlowElement, MdxJsxTextElement, MdxTextExpression } from 'satteri';
import { nearMatch } from '../../problems/near-match.ts';
import { constant } from '../../source/docs/jsx.ts';
import type { Context } from '../context.ts';
import { type Content, isBlank, isElement, type Jsx, text } from '../../model/tree.ts';
import { backticksFix } from './syntax.ts';

type Tag = MdxJsxFlowElement | MdxJsxTextElement;

const builtIn = /^(frontmatter|props|Fragment|true|false|null|undefined|new|typeof|await|async|function|import|void)$/;
const svgOnly = /^(svg|g|path|rect|circle|ellipse|line|polyline|polygon|text|tspan|defs|marker|use|stop)$/;
/** MDX puts text that stands on a line of its own in a paragraph, which these cannot hold. */
const phrasingOnly = /^(p|h[1-6]|summary|span|a|button|label|table|thead|tbody|tr|[uo]l|svg|g|text)$/;

/** Plain HTML and constants become ordinary nodes, so that most MDX needs no module. The rest is kept as code. */
export function jsxHandlers(context: Context): Handlers {
  const statements = context.statements.map((statement) => statement.text).join('\n');
  const declared = new Set(statements.replace(/(['"]).*?\1/g, '').match(/[\p{L}_$][\p{L}\d_$]*/gu));
  const isKnown = (name: string): boolean =>
    declared.has(name) || builtIn.test(name) || (/^[A-Z]/.test(name) && name in globalThis);

  const expression = (_: State, node: MdxFlowExpression | MdxTextExpression): Content[] => {
    const code = node.value.trim();
    if (!code.replace(/\/\*.*?\*\/|^\s*\/\/.*$/gms, '').trim()) return [];
    const value = code === 'frontmatter.title' ? context.source.frontMatter.title : constant(`{${code}}`);
    if (value !== undefined) return [text(value)];
    const name = /^[\p{L}_$][\p{L}\d_$]*(?![\p{L}\d_$]|\s*=>)/u.exec(code)?.[0];
    if (name && !isKnown(name)) {
      const message = `MDX reads {${code.slice(0, 40)}} as JavaScript, and "${name}" is not defined.`;
      context.report(node, 'error', message, backticksFix);
      return [];
    }
    return [{ type: 'jsx', open: `{${node.value}\n}`, close: '', children: [], position: node.position }];
  };

  const tag = (state: State, node: Tag): Content | Content[] => {
    let children = state.all(node);
    if (!node.name) return children;
    if (phrasingOnly.test(node.name))
      children = children.flatMap((child) => (isElement(child, 'p') ? child.children : child));
    const isComponent = /^[^a-z]|\./.test(node.name);
    const root = node.name.split('.')[0]!;
    if (isComponent && !declared.has(root) && !/^(Fragment|props)$/.test(root)) {
      const match = nearMatch(
        root,
        [...declared].filter((name) => /^[A-Z]/.test(name)),
      );
      const fix = match ? `Did you mean <${match}>?` : `Import it at the top of the file. ${backticksFix}`;
      context.report(node, 'error', `The component <${node.name}> is not defined.`, fix);
      return children;
    }
    const properties = isComponent ? undefined : constantAttributes(node);
    if (properties) {
      const made = (svgOnly.test(node.name) ? s : h)(node.name.replace(/[.#]/g, ''));
      const typed = (svgOnly.test(node.name) ? s : h)('x', { ...properties, type: undefined }).properties;
      return { ...made, properties: { ...typed, type: properties.type }, children, position: node.position };
    }
    const attributes = node.attributes.map((attribute) => {
      if (attribute.type === 'mdxJsxExpressionAttribute') return ` {${attribute.value}}`;
      const { name, value } = attribute;
      if (value === null || value === undefined) return ` ${name}`;
      return ` ${name}={${typeof value === 'string' ? JSON.stringify(value) : `${value.value}\n`}}`;
    });
    const jsx: Jsx = { type: 'jsx', open: `<${node.name}${attributes.join('')}>`, close: `</${node.name}>`, children };
    return { ...jsx, children: children.every(isBlank) ? [] : children, position: node.position };
  };

  return {
    mdxFlowExpression: expression,
    mdxTextExpression: expression,
    mdxJsxFlowElement: tag,
    mdxJsxTextElement: tag,
  };
}

function constantAttributes({ attributes }: Tag): Record<string, string> | undefined {
  const properties: Properties & Record<string, string> = {};
  for (const attribute of attributes) {
    if (attribute.type !== 'mdxJsxAttribute' || /^(slot$|set:|class:|client:|transition:)/.test(attribute.name))
      return undefined;
    const { name, value } = attribute;
    const known = typeof value === 'object' && value ? constant(`{${value.value}}`) : (value ?? '');
    if (known === undefined) return undefined;
    properties[name] = known;
  }
  return properties;
}
