import type { Element } from 'hast';
import { construct, element, text, walk, isElement } from '../model/tree.ts';
import { reportUnknownAttributes } from './attributes.ts';
import type { ConstructType } from './construct.ts';

export interface AgendaItem {
  id: string;
  title: string;
}

/** A slide shows a longer agenda in two columns. */
const mostInOneColumn = 6;

const rowsFor = (items: number): number => (items > mostInOneColumn ? Math.ceil(items / 2) : items);

/** `::agenda`: the sections of the document. It stays empty until compile/agendas.ts knows them. */
export const agenda: ConstructType = {
  directives: { agenda: { description: 'Lists the sections, and marks the current one.', isLeaf: true } },
  yieldsToPlugins: true,
  build(node, context) {
    reportUnknownAttributes(node, {}, context);
    if (node.label.length) context.report(node, 'error', '::agenda takes no label.', 'Write a heading above it.');
    return construct('agenda', []);
  },
  height(node) {
    let items = 0;
    walk(node.children, (inner) => {
      if (isElement(inner, 'li')) items++;
    });
    return rowsFor(items) * 72;
  },
  divide: (node) => [node],
};

/** The list of an agenda. `current` is one of the items, if the agenda stands in a section. */
export function agendaList(items: AgendaItem[], current: AgendaItem | undefined): Element {
  const entries = items.map((item, index) => {
    const number = element('span', { className: ['agenda-number'], ariaHidden: 'true' }, [text(String(index + 1))]);
    const link = element('a', { href: `#${encodeURIComponent(item.id)}` }, [text(item.title)]);
    return element('li', { ariaCurrent: item === current ? 'step' : undefined }, [number, link]);
  });
  const className = current ? ['lectern-agenda', 'has-current'] : ['lectern-agenda'];
  // Without its numbers, Safari no longer calls it a list.
  return element('ol', { className, role: 'list', style: `--rows:${rowsFor(items.length)}` }, entries);
}
