import type { Element } from 'hast';
import type { Blockquote } from 'mdast';
import { type Content, element, text } from '../model/tree.ts';

/** Each name that an author may write, and the look that it gets. */
export const callouts = new Map(
  Object.entries({
    note: 'note',
    tip: 'tip',
    caution: 'caution',
    danger: 'danger',
    info: 'note',
    important: 'note',
    warning: 'caution',
  }),
);

export function callout(name: string, label: Content[], children: Content[]): Element {
  const title = label.length ? label : [text(name[0]!.toUpperCase() + name.slice(1))];
  return element('div', { className: ['callout', callouts.get(name)!], role: 'note' }, [
    element('p', { className: ['callout-title'] }, title),
    ...children,
  ]);
}

/** If a quote begins with `[!NOTE]` or the like, takes that line out of it. */
export function takeAlert(quote: Blockquote): { name: string; label: Content[] } | undefined {
  const [paragraph] = quote.children;
  if (paragraph?.type !== 'paragraph' || paragraph.children[0]?.type !== 'text') return undefined;
  const first = paragraph.children[0];
  const [line, typed, title] = /^\[!(\w+)\][+-]?[ \t]*(.*)\n?/.exec(first.value) ?? [];
  const name = typed?.toLowerCase();
  if (!name || !callouts.has(name)) return undefined;
  const titled = title && (line!.endsWith('\n') || (paragraph.children.length === 1 && quote.children.length > 1));
  first.value = (titled ? '' : title) + first.value.slice(line!.length);
  if (!first.value) paragraph.children.splice(0, paragraph.children[1]?.type === 'break' ? 2 : 1);
  if (!paragraph.children.length) quote.children.shift();
  return { name, label: titled ? [text(title)] : [] };
}
