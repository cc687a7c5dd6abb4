// Some syntax gives attributes to what Markdown makes. A repair leaves a marker beside it, which is used up here.
import type { Element, Properties } from 'hast';
import { h } from 'hastscript';
import { classesOf, type Content, element, isBlank, isElement } from '../model/tree.ts';
import { type Attributes, readAttributes } from './tags.ts';

declare module 'hast' {
  interface ElementData {
    /** Marks an element that only hands its attributes to the one around it or before it. */
    attributesFor?: 'parent' | 'previous';
  }
}

/** Reads `#id .class key=value`. */
export function readAttributeList(written: string): Attributes {
  const attributes: Attributes = new Map();
  const classes: string[] = [];
  for (const [name, value] of readAttributes(written.replaceAll('\\"', '”')).attributes) {
    if (name.startsWith('.')) classes.push(...name.slice(1).split('.'));
    else if (name.startsWith('#')) attributes.set('id', name.slice(1));
    else if (name === 'class') classes.push(value);
    else attributes.set(name, value);
  }
  if (classes.length) attributes.set('class', classes.join(' '));
  return attributes;
}

export function propertiesOf(attributes: Iterable<readonly [string, string | undefined]>): Properties {
  const valid = [...attributes].filter(([name]) => /^[A-Za-z_][\w:.-]*$/.test(name));
  // With a `type`, hastscript would take the attributes for a node.
  const { type, ...others } = Object.fromEntries(valid);
  return { ...h('x', others).properties, ...(type && { type }) };
}

export function attributesMarker(target: 'parent' | 'previous', attributes: Attributes): Element {
  return { ...element('span', propertiesOf(attributes)), data: { attributesFor: target } };
}

/** Hands each marker's attributes to the element around it or before it, and removes the marker. */
export function applyAttributes(nodes: Content[], parent?: Element): Content[] {
  const result: Content[] = [];
  for (const node of nodes) {
    const target = isElement(node) ? node.data?.attributesFor : undefined;
    if (!isElement(node) || !target) {
      // A list item's bullet belongs to its first paragraph.
      const leads = isElement(parent, 'li') && isElement(node, 'p') && result.every(isBlank);
      const own = isElement(node) ? node : undefined;
      if ('children' in node) node.children = applyAttributes(node.children, leads ? parent : own);
      result.push(node);
      continue;
    }
    const index = result.findLastIndex((each) => !isBlank(each));
    const previous = result[index];
    if (parent && (target === 'parent' || !previous || previous.type === 'text')) merge(parent, node);
    else if (isElement(previous)) merge(previous, node);
    else if (previous?.type === 'fence') previous.wrapper = node.properties;
    else if (previous) result[index] = element(isInline(previous) ? 'span' : 'div', node.properties, [previous]);
  }
  return result;
}

const isInline = (node: Content): boolean => node.type === 'text' || (node.type === 'formula' && !node.display);

function merge(target: Element, marker: Element): void {
  const className = [...classesOf(target), ...classesOf(marker)];
  const style = [target.properties.style, marker.properties.style].filter(Boolean).join('; ');
  Object.assign(target.properties, marker.properties, className.length && { className }, style && { style });
}
