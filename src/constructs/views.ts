// The last step for each view: constructs become elements, and plain elements get what that view needs.
import { withCalloutSteps } from '../code/callouts.ts';
import { type Content, element, isBlank, isElement, rewrite, withClass } from '../model/tree.ts';
import { constructNamed } from './index.ts';
import { hasItemsInRow, withItemTexts } from './item-texts.ts';
import { withProseColumns } from './prose-columns.ts';

/** `nextId` gives ids to a construct that needs them. */
export function forPage(nodes: Content[], nextId: () => string): Content[] {
  return rewrite(nodes, (node) => {
    if (isElement(node, 'table'))
      return element('div', { className: ['table'], tabIndex: 0 }, [withProseColumns(node)]);
    if (isElement(node) && hasItemsInRow(node)) return withItemTexts(node);
    if (isElement(node, 'img'))
      return { ...node, properties: { ...node.properties, loading: node.properties.loading ?? 'lazy' } };
    if (isElement(node, 'pre')) return { ...node, properties: { ...node.properties, tabIndex: 0 } };
    if (node.type !== 'construct') return node;
    return constructNamed(node.name)?.page?.(node, nextId) ?? node.children;
  });
}

export function forSlides(nodes: Content[]): Content[] {
  return rewrite(withCalloutSteps(nodes), (node) => {
    // Nobody in the room can click.
    if (isElement(node, 'details')) return { ...node, properties: { ...node.properties, open: true } };
    // To reveal.js, any section is a slide.
    if (isElement(node, 'section')) return { ...node, tagName: 'div' };
    // A phone that follows the talk may have to scroll it.
    if (isElement(node, 'table')) return withProseColumns(node);
    if (isElement(node, 'p') && isPicture(node)) return withClass(node, 'picture');
    if (isElement(node) && hasItemsInRow(node)) return withItemTexts(node);
    if (node.type !== 'construct') return node;
    return constructNamed(node.name)?.slide?.(node) ?? node.children;
  });
}

/** Whether a paragraph holds nothing but images. */
export function isPicture(node: Content): boolean {
  if (!isElement(node, 'p', 'a', 'picture')) return isElement(node, 'img', 'source');
  const children = node.children.filter((child) => !isBlank(child));
  return children.length > 0 && children.every(isPicture);
}
