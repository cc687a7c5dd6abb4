// Finds and draws the Vue files of a deck and its theme, and the icons.
import { join } from 'node:path';
import type { Element } from 'hast';
import { classesOf, type Content, isBlank, isElement, text, walk } from '../../model/tree.ts';
import type { Context } from '../../parse/context.ts';
import { parseHtml } from '../../parse/html.ts';
import { utilitiesOf } from './attributes.ts';
import { builtInLayout } from './built-in-layouts.ts';
import { Icons, standIn } from './icons.ts';
import type { VueSheet } from './look.ts';
import { readPackaged } from './packages.ts';
import type { Slots } from './slots.ts';
import type { Theme } from './theme.ts';
import { type Component, drawComponent, parseComponent } from './vue/component.ts';
import { evaluate } from './vue/expressions.ts';
import { type Props, scopeOf } from './vue/script.ts';
import { camelCase, shown } from './vue/template.ts';

/** Components may use one another, but not without end. */
const deepest = 6;
const mostDrawings = 5000;

/** The props of a component that stands on a slide, from its attributes as they were typed. */
function propsOf({ properties, data }: Element, globals: Props): Props | undefined {
  if (data?.props) return { ...data.props, class: properties.className };
  const attributes = JSON.parse(String(properties.dataProps ?? '[]')) as [string, string][];
  try {
    const entries = attributes.map(([key, value]) =>
      key.startsWith(':')
        ? [camelCase(key.slice(1)), evaluate(value, scopeOf('', {}, globals))]
        : [camelCase(key), value || true],
    );
    return Object.fromEntries(entries) as Props;
  } catch {
    return undefined; // Only Vue could work one out.
  }
}

/** The utilities among a component's attributes. One that its script names is a prop, as in `text="12 cups"`. */
function passedOn({ properties }: Element, component: Component | undefined): string[] {
  const named = new Set(component?.script.match(/\w+(?=['"]|\??:)/g));
  const attributes = JSON.parse(String(properties.dataProps ?? '[]')) as [string, string][];
  const own = attributes.flatMap(([name, value]) => (named.has(name) ? utilitiesOf(name, value) : []));
  return shown(properties.dataUtilities)
    .split(' ')
    .filter((each) => !own.includes(each));
}

export class Parts {
  /** The sheets of the files that were drawn. */
  readonly sheets = new Set<VueSheet>();
  private readonly found = new Map<string, Promise<Component> | undefined>();
  private readonly icons: Icons;
  private readonly theme: Theme;
  private readonly context: Context;
  private drawings = 0;

  constructor(theme: Theme, context: Context) {
    this.theme = theme;
    this.context = context;
    this.icons = new Icons(context);
  }

  /** The first of the deck, its add-ons and its theme that has a file at one of these paths. */
  async find(paths: string[], otherwise?: string): Promise<Component | undefined> {
    const key = paths.join();
    if (!this.found.has(key)) {
      const files = this.theme.roots.flatMap((root) => paths.map((path) => join(root, `${path}.vue`)));
      const file = files.find((each) => this.context.files.exists(each));
      const source = file ? readPackaged(file, this.context) : otherwise;
      this.found.set(key, source ? parseComponent(source, file ?? this.context.file, this.context) : undefined);
    }
    return this.found.get(key);
  }

  /** A layout around a slide's slots, if it can be drawn. One of the theme's that cannot gives way to Slidev's own. */
  async layout(name: string, props: Props, globals: Props, slots: Slots): Promise<Content[] | undefined> {
    if (!/^[\w-]+$/.test(name)) return undefined;
    const own = await this.find([`layouts/${name}`]);
    return (
      this.draw(own, props, globals, slots) ??
      this.draw(await this.find([`built-in/${name}`], builtInLayout(name)), props, globals, slots)
    );
  }

  draw(
    component: Component | undefined,
    props: Props,
    globals: Props,
    slots: Slots = new Map(),
  ): Content[] | undefined {
    const nodes = component && drawComponent(component, props, globals, slots);
    if (nodes) for (const sheet of component.sheets) this.sheets.add(sheet);
    return nodes;
  }

  /** The nodes with their components and icons drawn. */
  async fill(nodes: Content[], globals: Props, depth = 0): Promise<Content[]> {
    const result: Content[] = [];
    for (const node of nodes) {
      if (isElement(node) && node.data?.markup) {
        node.children = await parseHtml([{ type: 'raw', value: node.data.markup }]);
        walk(node.children, (each) => void delete each.position);
      }
      if ('children' in node) node.children = await this.fill(node.children, globals, depth);
      result.push(...(isElement(node) ? await this.fillOne(node, globals, depth) : [node]));
    }
    return result;
  }

  private async fillOne(node: Element, globals: Props, depth: number): Promise<Content[]> {
    const name = shown(node.properties.dataComponent);
    if (!name) {
      const icon = classesOf(node).find((each) => each.startsWith('i-'));
      return [(icon && !node.children.length && (await this.icons.draw(icon, node))) || node];
    }
    const props = propsOf(node, globals);
    const { className, style, dataClick, dataUtilities } = node.properties;
    const tagName = node.tagName === 'div' ? 'div' : 'span';
    const plain: Element = { ...node, tagName, properties: { className, style, dataClick, dataUtilities } };
    const pascal = camelCase(name).replace(/^./, (letter) => letter.toUpperCase());
    const numbers: Props = { SlideCurrentNo: globals.$page, SlidesTotal: (globals.$nav as Props).total };
    if (Object.hasOwn(numbers, pascal)) return [{ ...plain, children: [text(shown(numbers[pascal]))] }];

    const kebab = pascal.replace(/(?<=.)[A-Z]/g, '-$&').toLowerCase();
    const component = /^\w+$/.test(pascal)
      ? await this.find([`components/${pascal}`, `components/${kebab}`])
      : undefined;
    const slots: Slots = new Map([['default', node.children]]);
    const mayDraw = props && depth < deepest && this.drawings++ < mostDrawings;
    const drawn = mayDraw ? this.draw(component, props, globals, slots) : undefined;
    if (drawn) {
      if (component?.isInteractive)
        this.context.notSupported(node, `What <${name}> does on a click`, 'It is shown as it first appears.');
      const root = drawn.find((each) => isElement(each));
      if (root) Object.assign(root, { position: node.position }).properties.dataClick = dataClick;
      if (root)
        root.properties.dataUtilities = [root.properties.dataUtilities, ...passedOn(node, component)]
          .filter(Boolean)
          .join(' ');
      return this.fill([...drawn, ...[...slots.values()].flat()], globals, depth + 1);
    }
    const icon = component ? undefined : await this.icons.draw(name, plain);
    if (icon) return [icon];
    this.context.notSupported(node, `The component <${name}>`, 'Its text is kept. Write the rest as Markdown or HTML.');
    return [node.children.every(isBlank) ? { ...plain, children: [standIn(name)] } : plain];
  }
}
