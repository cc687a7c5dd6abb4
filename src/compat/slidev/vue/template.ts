// Draws the template of a layout or a component as it first appears.
import type { Element, Properties } from 'hast';
import { isRecord } from '../../../input/values.ts';
import { classesOf, type Content, isBlank, isElement, text } from '../../../model/tree.ts';
import { utilitiesOf } from '../attributes.ts';
import type { Slots } from '../slots.ts';
import { evaluate, NeedsVue, type Scope } from './expressions.ts';
import type { Props } from './script.ts';

/** A `v-for` gives no more copies than this. */
const mostCopies = 200;

const kebabCase = (name: string): string => name.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`);
export const camelCase = (name: string): string => name.replace(/-(\w)/g, (_, letter: string) => letter.toUpperCase());

const isText = (value: unknown): value is string | number => typeof value === 'string' || typeof value === 'number';
export const shown = (value: unknown): string => (isText(value) ? String(value) : '');

/** The names in a value of `:class`: a text, a list, or an object of conditions. */
export function classNames(value: unknown): string[] {
  if (Array.isArray(value)) return value.flatMap(classNames);
  if (isRecord(value)) return Object.keys(value).flatMap((name) => (value[name] ? classNames(name) : []));
  return shown(value).split(/\s+/).filter(Boolean);
}

/** The declarations in a value of `:style`. */
export function declarations(value: unknown): string {
  if (Array.isArray(value)) return value.map(declarations).filter(Boolean).join(';');
  if (!isRecord(value)) return shown(value);
  const set = Object.entries(value).filter(([, each]) => shown(each));
  return set.map(([name, each]) => `${name.startsWith('--') ? name : kebabCase(name)}:${shown(each)}`).join(';');
}

function bind(node: Element, scope: Scope): { properties: Properties; props: Props } {
  const props: Props = {};
  const properties: Properties = {};
  for (const [key, typed] of Object.entries(node.properties)) {
    const bound = /^(?:v-bind)?:([\w-]+)$/.exec(key)?.[1];
    if (!bound && /^(v-|@|#)/.test(key)) continue;
    const value = bound ? evaluate(String(typed) || camelCase(bound), scope) : typed;
    props[camelCase(bound ?? key)] = value;
    if (!bound) properties[key] = typed;
    else if (bound !== 'class' && bound !== 'style' && bound !== 'key' && isText(value)) properties[bound] = value;
  }
  const utilities = Object.entries(properties).flatMap(([key, value]) =>
    utilitiesOf(key, value === true ? '' : String(value)),
  );
  properties.className = [...classesOf(node), ...classNames(props.class)];
  properties.style = declarations([node.properties.style, ':style' in node.properties && props.style]) || undefined;
  properties.dataUtilities = utilities.join(' ') || undefined;
  return { properties, props };
}

function drawElement(node: Element, scope: Scope, slots: Slots): Content[] {
  const { 'v-html': html, 'v-text': words, 'v-show': visible, name = 'default' } = node.properties;
  if (node.tagName === 'component') throw new NeedsVue();
  if (visible && !evaluate(String(visible), scope)) return [];
  const filling = node.tagName === 'slot' ? slots.get(String(name)) : undefined;
  if (filling?.some((each) => !isBlank(each))) {
    slots.delete(String(name));
    return filling;
  }
  const children = words ? [text(shown(evaluate(String(words), scope)))] : drawTemplate(node.children, scope, slots);
  if (node.tagName === 'slot' || node.tagName === 'template') return children;
  const { properties, props } = bind(node, scope);
  const markup = html ? shown(evaluate(String(html), scope)) : undefined;
  return [{ ...node, properties, children, data: { ...node.data, props, markup } }];
}

/** `v-for="(item, index) in list"`, as a scope for each copy. */
function copiesOf({ properties }: Element, scope: Scope): Scope[] {
  if (!properties['v-for']) return [scope];
  const [, item, index, source] =
    /^\s*\(?(\w+)(?:,\s*(\w+))?\)?\s+(?:in|of)\s(.*)$/s.exec(String(properties['v-for'])) ?? [];
  const list = evaluate(source ?? '', scope) ?? [];
  const items =
    typeof list === 'number' ? Array.from({ length: Math.min(list, mostCopies) }, (_, each) => each + 1) : list;
  if (!Array.isArray(items)) throw new NeedsVue();
  return items.slice(0, mostCopies).map((value: unknown, number) => (name: string) => {
    if (name === item) return value;
    return name === index ? number : scope(name);
  });
}

/** The nodes with their expressions worked out. Each slot that gets a place is taken out of `slots`. */
export function drawTemplate(nodes: Content[], scope: Scope, slots: Slots): Content[] {
  let isChosen = false;
  return nodes.flatMap((node): Content[] => {
    if (node.type === 'text')
      return [text(node.value.replace(/\{\{(.*?)\}\}/gs, (_, code: string) => shown(evaluate(code, scope))))];
    if (!isElement(node)) return [];
    const { 'v-if': first, 'v-else-if': next, 'v-else': last } = node.properties;
    if (first === undefined && (next ?? last) !== undefined && isChosen) return [];
    if (first ?? next) {
      isChosen = Boolean(evaluate(String(first ?? next), scope));
      if (!isChosen) return [];
    }
    return copiesOf(node, scope).flatMap((each) => drawElement(node, each, slots));
  });
}

declare module 'hast' {
  interface ElementData {
    /** The values of its attributes, for an element that stands for a Vue component. */
    props?: Props;
    /** The value of its `v-html`, which has yet to be parsed. */
    markup?: string | undefined;
  }
}
