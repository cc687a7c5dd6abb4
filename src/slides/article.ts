import type { Element } from 'hast';
import { isCalloutList } from '../code/callouts.ts';
import { columnsOf } from '../code/columns.ts';
import type { Ids } from '../model/ids.ts';
import {
  construct,
  type Content,
  element,
  isConstruct,
  isElement,
  oneLine,
  rankOf,
  rewrite,
  text,
  textOf,
  walk,
} from '../model/tree.ts';
import { constructOf } from '../constructs/index.ts';
import { takeNotes } from '../constructs/speaker.ts';
import { isPicture } from '../constructs/views.ts';
import { asBlocks, divide } from './divide.ts';
import { gap, heightOf, heightOfAll, slideHeight } from './measure.ts';
import type { Slide } from './slide.ts';

/** A heading or a `::slide`, and what follows it. */
interface Passage {
  start: Content;
  heading?: Element;
  settings: Record<string, string>;
  blocks: Content[];
}

/** The longest paragraph that goes on a slide beside other things, in columns; a lead-in may be longer. */
const short = { any: 120, leadIn: 170 };

/** Cuts an article into slides. `cover` is the title slide, whose notes may take the opening paragraphs. */
export function cutArticle(nodes: Content[], cover: Slide, ids: Ids): Slide[] {
  const [opening, ...parts] = partsOf(nodes);
  const slides = [cover];
  const intro = opening!.blocks;
  if (intro.every((block) => isProse(block) || isConstruct(block, 'speaker') || isBadges(block))) {
    const lead = cover.body.length === 1 && intro.find((block) => isProse(block) && columnsOf(textOf(block)) <= 260);
    if (lead) cover.body.push(lead);
    cover.notes = takeNotes([
      construct(
        'speaker',
        intro.filter((block) => block !== lead),
      ),
    ]).notes;
  } else {
    const heading = element('h2', {}, [text(cover.title)]);
    slides.push(...cutPart({ ...opening!, heading }, ids.claim(`${cover.id}-intro`), cover.id, ids));
  }
  for (const part of parts) {
    const id = String(part.settings.id ?? part.heading?.properties.id ?? ids.claim('slide'));
    // The page needs the id of a slide that has no heading.
    if (isConstruct(part.start, 'slide') && !part.heading) part.start.attributes.id = id;
    for (const slide of cutPart(part, id, id, ids)) slides.push(slide);
  }
  return slides;
}

/** The blocks of an article that would be on its hidden slides. */
export function hiddenBlocksOf(nodes: Content[]): Content[] {
  // Above the title, a `::slide` hides only the title slide.
  const isAboutTitle = ({ start, heading }: Passage): boolean => start === nodes[0] && rankOf(heading) === 1;
  const hidden = partsOf(nodes).filter((part) => 'hidden' in part.settings && !isAboutTitle(part));
  return hidden.flatMap((part) => part.blocks);
}

/** An element that only wraps whole sections is left out, so that its headings start slides. */
function unwrap(node: Content): Content[] {
  const wraps = isElement(node, 'div', 'section', 'article', 'center', 'main') && !constructOf(node);
  const children = wraps ? node.children.flatMap(unwrap) : [];
  return children.some(rankOf) ? children : [node];
}

function partsOf(nodes: Content[]): Passage[] {
  const blocks = asBlocks(nodes.flatMap(unwrap));
  const parts: Passage[] = [{ start: blocks[0] ?? text(''), settings: {}, blocks: [] }];
  for (const node of blocks) {
    const part = parts.at(-1)!;
    const empty = parts.length > 1 && !part.blocks.length;
    if (isConstruct(node, 'slide')) {
      // Directly below a heading, it holds the settings of that heading's slide.
      if (empty && part.heading && !isConstruct(part.start, 'slide')) part.settings = node.attributes;
      else parts.push({ start: node, settings: node.attributes, blocks: [] });
    } else if (isElement(node) && rankOf(node)) {
      if (empty && !part.heading) part.heading = node;
      else parts.push({ start: node, heading: node, settings: {}, blocks: [] });
    } else if (!isElement(node, 'hr')) part.blocks.push(node);
  }
  return parts;
}

function isProse(node: Content): boolean {
  let figure = false;
  walk(
    [node],
    (inner) =>
      void (figure ||=
        isElement(inner, 'img', 'video', 'iframe', 'svg') || (inner.type === 'markup' && Boolean(inner.height))),
  );
  return isElement(node, 'p') && !figure;
}

const isOnSlide = (node: Content): boolean => isElement(node) && Boolean(node.data?.onSlide);

const isBadges = (node: Content): boolean => isPicture(node) && heightOf(node) < 100;

/** The last sentence of a long paragraph, if it introduces the next block. */
function leadInOf(paragraph: Element): Element | undefined {
  if (!/[:：]$/.test(textOf(paragraph).trim())) return undefined;
  const boundary = /^.*(?:(?<!\b[a-z]|\bvs|\betc)[.!?]\s+(?=[^a-z]|$)|[。！？])/s;
  const index = paragraph.children.findLastIndex((child) => child.type === 'text' && boundary.test(child.value));
  if (index < 0) return undefined;
  const children = [
    text(textOf(paragraph.children[index]!).replace(boundary, '')),
    ...paragraph.children.slice(index + 1),
  ];
  const leadIn = { ...paragraph, properties: {}, children };
  return columnsOf(textOf(leadIn)) <= short.leadIn ? leadIn : undefined;
}

/** Decides for each paragraph whether it is shown or spoken. */
function sortBlocks(blocks: Content[]): Content[] {
  const shown = blocks.filter((block) => !isConstruct(block, 'speaker'));
  if (shown.every(isProse)) return blocks;
  const next = new Map(shown.map((block, index) => [block, shown[index + 1]]));
  return blocks.flatMap((block) => {
    if (!isElement(block) || !isProse(block) || isOnSlide(block)) return block;
    const leads = next.get(block) && !isProse(next.get(block)!);
    if (columnsOf(oneLine(textOf(block))) <= (leads ? short.leadIn : short.any)) return block;
    const leadIn = leads && leadInOf(block);
    return [construct('speaker', [block]), ...(leadIn ? [leadIn] : [])];
  });
}

function cutPart({ start, heading, settings, blocks }: Passage, id: string, anchor: string, ids: Ids): Slide[] {
  const title = heading && { ...heading, tagName: 'h2' };
  const room = slideHeight - (title ? heightOf(title) + gap : 0);
  const pages: { blocks: Content[]; used: number }[] = [{ blocks: [], used: 0 }];
  const put = (nodes: Content[], height: number): void => {
    if (pages.at(-1)!.used && pages.at(-1)!.used + height > room) pages.push({ blocks: [], used: 0 });
    pages.at(-1)!.blocks.push(...nodes);
    pages.at(-1)!.used += height + gap;
  };

  // Notes, a lead-in and code with callouts wait for the block that they introduce, so that they land on its slide.
  let waiting: Content[] = [];
  const sorted = sortBlocks(blocks);
  for (const [index, block] of sorted.entries()) {
    const next = sorted[index + 1];
    const leads = isProse(block) && next && !isProse(next) && !isConstruct(next, 'speaker');
    const keepsItsList = next && isCalloutList(next) && heightOfAll([...waiting.filter(isProse), block, next]) <= room;
    if (leads || keepsItsList || (isConstruct(block, 'speaker') && !block.position)) {
      waiting.push(block);
      continue;
    }
    if (isConstruct(block, 'speaker')) {
      pages.at(-1)!.blocks.push(...waiting.splice(0), block);
      continue;
    }
    const above = waiting.reduce((sum, node) => sum + (isConstruct(node, 'speaker') ? 0 : heightOf(node) + gap), 0);
    // A block that is only a little too tall reads better whole, and shrinks.
    const pieces =
      heightOf(block) + above <= room * 1.04 ? [block] : divide(block, { first: room - above, rest: room });
    for (const [number, piece] of pieces.entries())
      put([...(number ? [] : waiting), piece], heightOf(piece) + (number ? 0 : above));
    waiting = [];
  }
  pages.at(-1)!.blocks.push(...waiting);
  // A closing remark is no reason for a slide of its own.
  const isRemark = (block: Content): boolean => isConstruct(block, 'speaker') || (isProse(block) && !isOnSlide(block));
  if (
    pages.length > 1 &&
    pages.at(-1)!.blocks.every(isRemark) &&
    !sorted.every((block) => isRemark(block) || isProse(block))
  ) {
    const { blocks: remarks } = pages.pop()!;
    pages.at(-1)!.blocks.push(
      construct(
        'speaker',
        remarks.flatMap((block) => (isConstruct(block, 'speaker') ? block.children : block)),
      ),
    );
  }

  return pages.map((page, index): Slide => {
    const { body, notes } = takeNotes(page.blocks);
    const opensSection = title && !body.length;
    const again = title && { ...title, properties: { className: ['continued'] }, children: withoutIds(title.children) };
    return {
      id: index ? ids.claim(`${id}-part-${index + 1}`) : id,
      anchor,
      isContinued: index > 0,
      title: heading ? oneLine(textOf(heading)) : '',
      place: (index && body.find((node) => node.position)) || start,
      settings: opensSection ? { layout: 'section', ...settings } : settings,
      body: title ? [index ? again! : title, ...body] : body,
      notes,
      sheets: [],
    };
  });
}

const withoutIds = (nodes: Content[]): Content[] =>
  rewrite(nodes, (node) => (isElement(node) ? { ...node, properties: { ...node.properties, id: undefined } } : node));
