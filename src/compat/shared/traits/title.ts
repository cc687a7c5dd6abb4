import type { Element } from 'hast';
import { titleOfFile, titleOfName } from '../../../compile/title.ts';
import { type Content, oneLine, rankOf, textOf } from '../../../model/tree.ts';
import type { Context } from '../../../parse/context.ts';
import type { Title } from '../../../parse/traits.ts';

/** The title of a page, where the documentation tools find another one than Lectern would. */
export function findTitle(nodes: Content[], first: Element | undefined, context: Context): Title | undefined {
  const { title } = context.frontMatter;
  if (title) {
    // They show the heading that a page starts with, and keep `title` for the sidebar and the browser's tab.
    const opensPage = first === nodes.find((node) => textOf(node).trim());
    return rankOf(first) === 1 && opensPage ? { title, heading: first } : undefined;
  }
  if (rankOf(first) === 1) return undefined;

  // A lesser heading is a section's, unless the whole page is that section.
  const peers = nodes.filter((node) => rankOf(node) && rankOf(node) <= rankOf(first));
  if (first && first === nodes[0] && peers.length === 1) return { title: oneLine(textOf(first)), heading: first };
  return { title: titleOfName(titleOfFile(context.file)), isUntitled: true };
}
