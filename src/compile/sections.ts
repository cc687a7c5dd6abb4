import type { Section, TextRange } from '../model/document.ts';
import type { Listing } from '../model/listing.ts';
import { isBlock } from '../slides/measure.ts';
import {
  type Content,
  hasClass,
  isConstruct,
  isElement,
  oneLine,
  rankOf,
  textOf,
  walk,
  wordsOf,
} from '../model/tree.ts';

/** Stands before and after code. As a noncharacter, it is in no author's text. */
const codeMark = '\uFDD8';
const unmarked = (text: string): string => text.replaceAll(codeMark, '');

/** White space around the code stays outside the marks. */
function asCode(text: string): string {
  const code = text.trim();
  if (!code) return text;
  const start = text.indexOf(code);
  return text.slice(0, start) + codeMark + code + codeMark + text.slice(start + code.length);
}

interface Block {
  /** With its code marked. */
  text: string;
  isSolution: boolean;
}

/** The blocks of public text under each anchor. */
type Passages = Map<string, { heading: string; blocks: Block[] }>;

/** What repeats other text, would give away the answer of a quiz, or is not words. */
const unsearched = ['chart-drawing', 'lectern-agenda', 'talk-footer', 'quiz-why', 'quiz-answer', 'quiz-letter'];

const isPrivate = (node: Content): boolean =>
  isElement(node, 'style', 'script', 'annotation', 'template') ||
  isConstruct(node, 'speaker') ||
  ['notes', 'slide-label', 'anchor', 'tab-labels', ...unsearched].some((name) => hasClass(node, name));

/** Reads the nodes of one view. `anchorOf` says where the next passage starts. */
function passagesOf(nodes: Content[], first: string, anchorOf: (node: Content) => string | undefined): Passages {
  const passages: Passages = new Map();
  let [current, text] = [first, ''];
  let isSolution = false;
  const passage = (): NonNullable<ReturnType<Passages['get']>> =>
    passages.get(current) ?? passages.set(current, { heading: '', blocks: [] }).get(current)!;
  const flush = (): void => {
    if (text.trim()) passage().blocks.push({ text: oneLine(text), isSolution });
    text = '';
  };
  const readListing = ({ title, lines, output }: Listing): void => {
    const add = (block: string): void => {
      text = block;
      flush();
    };
    add(asCode(title ?? ''));
    for (const line of lines) {
      add(asCode(line.text));
      for (const { label } of line.points ?? []) add(label.replaceAll('`', ''));
    }
    const wasSolution = isSolution;
    if (output?.isStep) isSolution = true;
    add(asCode(output?.text ?? ''));
    isSolution = wasSolution;
  };
  const read = (node: Content): void => {
    if (isPrivate(node)) return;
    if (!isSolution && isElement(node, 'details') && hasClass(node, 'solution')) {
      flush();
      isSolution = true;
      read(node);
      flush();
      isSolution = false;
      return;
    }
    const breaks = isBlock(node) || isElement(node, 'td', 'th', 'button', 'figcaption', 'text');
    const anchor = anchorOf(node);
    if (breaks || anchor) flush();
    if (anchor) current = anchor;
    if (rankOf(node) && 'children' in node) {
      const heading = wordsOf(node.children.filter((child) => !isPrivate(child)));
      if (passage().heading && passage().heading !== heading) text = heading;
      else passage().heading = heading;
    } else if (node.type === 'listing') {
      readListing(node);
    } else if (isElement(node, 'code', 'kbd', 'samp') && node.children.every(({ type }) => type === 'text'))
      text += asCode(textOf(node));
    else if (isElement(node, 'img')) text += ` ${node.properties.alt ?? ''} `;
    else if ('children' in node && node.children.length) node.children.forEach(read);
    else text += textOf(node);
    if (breaks) flush();
  };
  passage();
  nodes.forEach(read);
  flush();
  return passages;
}

/** Where the solutions are, once the blocks are joined by spaces. */
function solutionsIn(blocks: Block[]): TextRange[] {
  const solutions: TextRange[] = [];
  let start = 0;
  for (const { text, isSolution } of blocks) {
    const end = start + unmarked(text).length;
    const last = solutions.at(-1);
    if (isSolution && last?.[1] === start - 1) last[1] = end;
    else if (isSolution) solutions.push([start, end]);
    start = end + 1;
  }
  return solutions;
}

function joinBlocks(blocks: Block[]): Pick<Section, 'text' | 'code' | 'solutions'> {
  const joined = blocks.map((block) => block.text).join(' ');
  const code: TextRange[] = [];
  let text = '';
  // The lines of a code block become one range.
  for (const [index, part] of joined.replaceAll(`${codeMark} ${codeMark}`, ' ').split(codeMark).entries()) {
    if (index % 2) code.push([text.length, text.length + part.length]);
    text += part;
  }
  return { text, code, solutions: solutionsIn(blocks) };
}

const idOf = (node: Content): string | undefined =>
  isElement(node) && node.properties.id ? String(node.properties.id) : undefined;

/** What search finds in a document: each section of the page, and whatever only its slides say. */
export function sectionsOf(page: Content[], slides: Content[], titleId: string, kind: 'article' | 'deck'): Section[] {
  const onPage = passagesOf(page, titleId, (node) =>
    hasClass(node, 'slide') || (kind === 'article' && rankOf(node)) ? idOf(node) : undefined,
  );
  const anchors = new Map<string, string>();
  walk(slides, (node) => {
    if (isElement(node, 'section') && idOf(node))
      anchors.set(idOf(node)!, String(node.properties.dataAnchor ?? idOf(node)));
  });
  const sections: Section[] = [...onPage].map(([id, { heading, blocks }]) => ({
    id,
    heading,
    ...joinBlocks(blocks),
    page: id,
    slide: anchors.has(id) ? id : undefined,
  }));

  const texts = new Map(sections.map(({ id, heading, text }) => [id, `${heading} ${text}`]));
  let all: string | undefined;
  const isOnPage = (block: string, anchor: string): boolean =>
    texts.get(anchor)?.includes(block) ||
    (kind === 'article' && (all ??= [...texts.values()].join(' ')).includes(block));
  let headingBefore = '';
  for (const [id, { heading, blocks }] of passagesOf(slides, titleId, (node) =>
    isElement(node, 'section') ? idOf(node) : undefined,
  )) {
    const anchor = anchors.get(id) ?? id;
    const own =
      anchor === titleId && kind === 'article' && id === titleId
        ? []
        : blocks.filter((block) => !isOnPage(unmarked(block.text), anchor));
    // A slide that continues another repeats its heading.
    const isNewHeading = heading && heading !== headingBefore && anchor !== titleId && !isOnPage(heading, anchor);
    if (own.length || isNewHeading) sections.push({ id, heading, ...joinBlocks(own), slide: id });
    headingBefore = heading;
  }
  return sections;
}
