import { basename, dirname, relative, sep } from 'node:path';
import { select } from '../constructs/one-view.ts';
import { takeNotes } from '../constructs/speaker.ts';
import { confine } from '../constructs/styles.ts';
import { splitHead } from '../input/head.ts';
import { toLines } from '../input/lines.ts';
import { loadText } from '../input/load.ts';
import { textValue } from '../input/values.ts';
import { construct, type Content, isConstruct, isElement, rewrite, walk } from '../model/tree.ts';
import type { Context } from '../parse/context.ts';
import { hiddenBlocksOf } from '../slides/article.ts';
import { hidesSlide } from './private-declarations.ts';

/** A part of a document without what no view may publish: hidden slides, and the notes unless they are kept. */
export function withoutPrivate(nodes: Content[], keepsNotes: boolean, context: Context): Content[] {
  const { kind, frontMatter } = context;
  const hasHidden = hidesSlide(nodes);
  if (kind === 'deck' && hasHidden) return [construct('slide', [], { hidden: '' })];
  if (hasHidden) reportSlidesOfDecks(nodes, context);
  if (!frontMatter.present) return select(nodes, 'page');
  const shown = hasHidden ? withoutHiddenSlides(nodes) : nodes;
  if (!keepsNotes) return takeNotes(shown).body;
  confineStylesOfNotes(shown);
  return shown;
}

/** A deck hides a slide from everyone, and an article only from its presentation. One may be included in the other. */
function reportSlidesOfDecks(nodes: Content[], context: Context): void {
  walk(nodes, (node) => {
    if (!isConstruct(node, 'slide') || !('hidden' in node.attributes)) return;
    const { file } = context.locate(node);
    if (file === context.file || !isDeck(file, context)) return;
    const message = `This deck is included in the article ${basename(context.file)}, whose page would publish this hidden slide.`;
    context.report(
      node,
      'error',
      message,
      'Move the shared slides to a separate file, and include that file in both documents.',
    );
  });
}

function isDeck(file: string, { files, contentRoot }: Context): boolean {
  const { settings } = splitHead(toLines(loadText(file, files, []) ?? '', file));
  const kind = textValue(settings.data.kind);
  if (kind) return !/^(article|page)$/i.test(kind);
  return relative(dirname(contentRoot), file).split(sep).includes('decks');
}

/** The text of an article's hidden slide stays on the page. Its notes, and what is for the slide alone, go. */
function withoutHiddenSlides(nodes: Content[]): Content[] {
  // A position outlasts the copying of its node.
  const hidden = new Set<Content['position']>();
  walk(hiddenBlocksOf(select(nodes, 'slides')), (node) => void hidden.add(node.position));
  hidden.delete(undefined);
  return rewrite(nodes, (node) => {
    if (isConstruct(node, 'speaker') && hidden.has(node.position)) return [];
    if (!isConstruct(node, 'slides')) return node;
    return { ...node, children: node.children.filter((child) => !hidden.has(child.position)) };
  });
}

/** A style sheet in the notes applies to those notes, and to nothing that the audience sees. */
function confineStylesOfNotes(nodes: Content[]): void {
  walk(nodes, (node) => {
    if (!isConstruct(node, 'speaker')) return true;
    node.children = node.children.map((child) => (isElement(child, 'style') ? confine(child) : child));
    return false;
  });
}
