// Fills in each `::agenda`, once the sections of the document are known.
import { type AgendaItem, agendaList } from '../constructs/agenda.ts';
import { type Content, isBlank, isConstruct, isElement, oneLine, rankOf, textOf, walk } from '../model/tree.ts';
import type { Context } from '../parse/context.ts';
import type { DeckSlide } from '../slides/deck.ts';
import { markReferences } from './references.ts';

/** Some nodes, and the section that starts with them, if one does. */
interface Stretch {
  nodes: Content[];
  opens?: AgendaItem;
}

/** The sections of a deck start at its slides with the layout `section`. */
export function fillDeckAgendas(slides: DeckSlide[], context: Context): void {
  const stretches = slides.map(({ id, title, settings, body, page, notes }): Stretch => {
    const isOpener = settings.layout === 'section' && title;
    return { nodes: [...body, ...page, ...notes], opens: isOpener ? { id, title } : undefined };
  });
  fill(stretches, 'Start each section with a slide that has only a heading, or ::slide{layout=section}.', context);
}

/** The sections of an article start at its highest headings. The heading of the agenda itself starts none. */
export function fillArticleAgendas(nodes: Content[], context: Context): void {
  const blocks = nodes.filter((node) => !isBlank(node) && !isConstruct(node, 'slide', 'speaker'));
  const topRank = blocks.reduce((least, node) => Math.min(least, rankOf(node) || 6), 6);
  const startsSection = (node: Content | undefined): boolean => rankOf(node) === topRank;
  const stretches = blocks.map((node, index): Stretch => {
    if (!isElement(node) || !startsSection(node) || !node.properties.id) return { nodes: [node] };
    const [next, afterNext] = [blocks[index + 1], blocks[index + 2]];
    const hasOnlyAgenda = isConstruct(next, 'agenda') && (!afterNext || startsSection(afterNext));
    if (hasOnlyAgenda) return { nodes: [] };
    return { nodes: [], opens: { id: String(node.properties.id), title: oneLine(textOf(node)) } };
  });
  fill(stretches, 'Start each section with a heading.', context);
}

function fill(stretches: Stretch[], fix: string, context: Context): void {
  const items = stretches.flatMap(({ opens }) => opens ?? []);
  let current: AgendaItem | undefined;
  let emptyAgenda: Content | undefined;
  for (const { nodes, opens } of stretches) {
    current = opens ?? current;
    walk(nodes, (node) => {
      if (!isConstruct(node, 'agenda')) return;
      if (items.length) node.children = [agendaList(items, current)];
      else emptyAgenda ??= node;
      markReferences(node.children, context, node);
    });
  }
  if (emptyAgenda) context.report(emptyAgenda, 'warning', '::agenda finds no sections to list.', fix);
}
