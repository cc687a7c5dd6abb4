// A plugin sees only plain hast. Lectern's own nodes go to it as elements, and are put back in what it returns.
import type { Element } from 'hast';
import { type Content, element, isConstruct, isElement, rewrite, text, textOf } from '../model/tree.ts';

/** The children of one call of a plugin. Each element has the index of the node that it stands for. */
export class PlainTree {
  readonly nodes: Content[];
  private readonly originals: Content[] = [];

  constructor(children: Content[]) {
    this.nodes = rewrite(children, (node) => {
      if (node.type === 'comment' || isConstruct(node, 'definition')) return [];
      if (node.type === 'text') return text(node.value);
      const { tagName, properties, children: content } = isElement(node) ? node : elementFor(node);
      const label = isElement(node) && node.data?.directiveLabel && { directiveLabel: true };
      const original = this.originals.push(node) - 1;
      return { ...element(tagName, properties, content), data: { ...label, original } };
    });
  }

  /** What the plugin returned, with the author's nodes as they were, and with their places. */
  restore(returned: Content[]): Content[] {
    return rewrite(returned, (node) => {
      if (!isElement(node)) return node;
      const original = this.originals[node.data?.original ?? -1];
      if (!original) return node;
      // To the directive around this one, its label is a paragraph like any other.
      if (isElement(original))
        return { ...node, data: { ...original.data, directiveLabel: undefined }, position: original.position };
      const restored = 'children' in original ? { ...original, children: node.children } : original;
      // Lectern writes these nodes itself, so what the plugin has set on one goes around it.
      if (!Object.keys(node.properties).length) return restored;
      return { ...element('div', node.properties, [restored]), position: original.position };
    });
  }
}

function elementFor(node: Content): Element {
  if (node.type === 'listing') {
    const className = node.language ? [`language-${node.language}`] : undefined;
    return element('pre', {}, [element('code', { className }, [text(textOf(node))])]);
  }
  return element(`lectern-${node.type}`, {}, 'children' in node ? node.children : [text(textOf(node))]);
}
