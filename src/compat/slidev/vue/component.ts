// A `.vue` file: a layout, a layer or a component. Those that only arrange their slots and props can be drawn.
import { hash } from 'node:crypto';
import { dirname, relative, resolve } from 'node:path';
import type { Element } from 'hast';
import type { Sheet } from '../../shared/looks/sheets.ts';
import { voidElements } from '../../../model/html-names.ts';
import { classesOf, type Content, isElement, walk } from '../../../model/tree.ts';
import type { Context } from '../../../parse/context.ts';
import { parseHtml } from '../../../parse/html.ts';
import { isComponentName } from '../attributes.ts';
import type { Slots } from '../slots.ts';
import { NeedsVue } from './expressions.ts';
import { type Props, scopeOf } from './script.ts';
import { classNames, declarations, drawTemplate } from './template.ts';

export interface Component {
  template: Content[];
  script: string;
  /** A sheet that is `scoped` has the attribute of the template's elements. */
  sheets: (Sheet & { scope?: string | undefined })[];
  /** Whether it answers clicks or keys, which its drawing will not. */
  isInteractive: boolean;
}

/** Signs of a script that draws, or fetches, once the page is there. */
const runsLater = /\b(onMounted|onSlideEnter|mounted|watch|watchEffect|fetch|setInterval|data)\s*\(/;
const tag = /<(\/?)([A-Za-z][\w:.-]*)((?:"[^"]*"|'[^']*'|[^"'<>])*?)(\/?)>/g;

/** An HTML parser knows neither `<slot />` nor the capitals of `<MyBox>`. */
function asHtml(template: string): string {
  return template.replace(tag, (_, closes: string, name: string, attributes: string, isEmpty: string) => {
    const own = isComponentName(name) ? 'vue-component' : name;
    if (closes) return `</${own}>`;
    const mark = own === name ? '' : ` data-component="${name}"`;
    return `<${own}${mark}${attributes}>${isEmpty && !voidElements.has(name) ? `</${own}>` : ''}`;
  });
}

/** `source` is the text of `file`. */
export async function parseComponent(source: string, file: string, context: Context): Promise<Component> {
  const plain = source.replace(/<!--.*?-->/gs, (comment) => comment.replace(/[^\n]/g, ''));
  const html = /<template>(.*)<\/template>/s.exec(plain)?.[1] ?? '';
  const scope = `data-v${hash('sha1', source).replace(/\d/g, '').slice(0, 6)}`;
  const sheets = [...plain.matchAll(/<style([^>]*)>(.*?)<\/style>/gs)].map(
    ({ 1: attributes = '', 2: css = '', index }) => ({
      css,
      at: { file, line: plain.slice(0, index).split('\n').length, column: 1 },
      scope: attributes.includes('scoped') ? scope : undefined,
    }),
  );
  const template = await parseHtml([{ type: 'raw', value: asHtml(html) }]);
  walk(template, (node) => {
    // Its places are not the deck's.
    delete node.position;
    if (!isElement(node)) return;
    if (sheets.some((sheet) => sheet.scope)) node.properties[scope] = '';
    const { src } = node.properties;
    if (typeof src === 'string' && src.startsWith('.'))
      node.properties.src = relative(dirname(context.file), resolve(dirname(file), src)).replaceAll('\\', '/');
  });
  const script = [...plain.matchAll(/<script[^>]*>(.*?)<\/script>/gs)].map(([, code]) => code).join('\n');
  return { template, script, sheets, isInteractive: /\s(@|v-on:|v-model)/.test(html) };
}

/** The elements of a component, or none if only Vue could draw it. Slots that found no place stay in `slots`. */
export function drawComponent(
  { template, script }: Component,
  props: Props,
  globals: Props,
  slots: Slots,
): Content[] | undefined {
  if (!template.length || runsLater.test(script)) return undefined;
  const left = new Map(slots);
  const $slots = Object.fromEntries([...slots].map(([name, content]) => [name, content.length > 0]));
  try {
    const nodes = drawTemplate(template, scopeOf(script, props, { ...globals, $slots }), left);
    for (const name of slots.keys()) if (!left.has(name)) slots.delete(name);
    const root = nodes.find((node) => isElement(node));
    if (root) inherit(root, /\bclass\??:/.test(script) ? undefined : props.class, props.style);
    return nodes;
  } catch (error) {
    if (error instanceof NeedsVue) return undefined;
    throw error;
  }
}

/** Vue hands a class and a style that are no props on to the outermost element. */
function inherit(root: Element, classes: unknown, style: unknown): void {
  root.properties.className = [...classesOf(root), ...classNames(classes)];
  root.properties.style = declarations([root.properties.style, style]) || undefined;
}
