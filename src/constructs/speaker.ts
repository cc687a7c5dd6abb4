import { construct, type Content, element, hasClass, isConstruct, rankOf, rewrite, text } from '../model/tree.ts';
import type { ConstructType } from './construct.ts';

/** `:::speaker`: notes that only the speaker sees. */
export const speaker: ConstructType = {
  directives: { speaker: { description: 'Notes for the speaker window. They are not on the page or the slide.' } },
  // reveal.js's own ways of writing notes and hiding a slide.
  adopt(node) {
    if (node.tagName === 'aside' && hasClass(node, 'notes')) return construct('speaker', node.children);
    if (node.tagName === 'section' && node.properties.dataVisibility === 'hidden') return [];
    if (rankOf(node)) {
      // A heading is copied to other places, where its notes must not follow.
      const { body, notes } = takeNotes(node.children);
      if (notes.length) return [{ ...node, children: body }, construct('speaker', notes)];
    }
    const { dataNotes, ...properties } = node.properties;
    if (dataNotes === undefined) return undefined;
    return [{ ...node, properties }, construct('speaker', [element('p', {}, [text(String(dataNotes))])])];
  },
  page: () => [],
  slide: () => [],
  height: () => 0,
};

/** Takes the speaker notes out of a slide's nodes, wherever they stand. */
export function takeNotes(nodes: Content[]): { body: Content[]; notes: Content[] } {
  const notes: Content[] = [];
  const body = rewrite(nodes, (node) => {
    if (!isConstruct(node, 'speaker')) return node;
    for (const child of node.children) notes.push(child);
    return [];
  });
  return { body, notes };
}
