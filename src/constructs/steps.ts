import type { Construct, Element, ElementContent } from '../plugin.ts';

/** `:::steps`: its blocks, and the items of its lists, appear one at a time. */
export const steps: Construct = {
  names: ['steps'],
  page: ({ children }) => children,
  slide: ({ children }) => children.filter(isShown).map(asSteps),
};

function isShown(node: ElementContent): boolean {
  return node.type === 'text' ? /\S/.test(node.value) : node.type !== 'comment';
}

function asSteps(node: ElementContent): ElementContent {
  if (node.type !== 'element') return asStep({ type: 'element', tagName: 'div', properties: {}, children: [node] });
  if (node.tagName !== 'ul' && node.tagName !== 'ol') return asStep(node);
  const items = node.children.map((item) => (item.type === 'element' && item.tagName === 'li' ? asStep(item) : item));
  return { ...node, children: items };
}

/** reveal.js shows each element of the class `fragment` at a step of its own. */
function asStep(node: Element): Element {
  const classes = classesOf(node);
  if (classes.includes('fragment')) return node;
  return { ...node, properties: { ...node.properties, className: [...classes, 'fragment'] } };
}

function classesOf({ properties: { className } }: Element): string[] {
  if (Array.isArray(className)) return className.map(String);
  return className ? String(className).split(/\s+/) : [];
}
