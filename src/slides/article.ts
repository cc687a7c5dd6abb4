// Makes the slides of an article: a title slide, and one slide or more for each section.
import type { Element } from 'hast';
import { columnsOf } from '../code/columns.ts';
import { constructOf } from '../constructs/index.ts';
import { takeNotes } from '../constructs/speaker.ts';
import { isPicture } from '../constructs/views.ts';
import type { Ids } from '../model/ids.ts';
import { refersBack } from '../model/sentences.ts';
import {
  classesOf,
  construct,
  type Content,
  element,
  isConstruct,
  isElement,
  oneLine,
  rankOf,
  text,
  textOf,
  withoutIds,
} from '../model/tree.ts';
import { asBlocks } from './divide.ts';
import { type Filling, fillSlides } from './fill.ts';
import { heightOf } from './measure.ts';
import { isProse } from './prose.ts';
import type { Slide } from './slide.ts';
import { keepStringsWhole } from './whole-strings.ts';

/** A heading or a `::slide`, and what follows it. */
interface Section {
  start: Content;
  heading?: Element;
  settings: Record<string, string>;
  blocks: Content[];
}

/** The longest paragraph that goes on the title slide, in columns. */
const longestOnCover = 260;

/** Cuts an article into slides. `cover` is the title slide, whose notes may take the opening paragraphs. */
export function cutArticle(nodes: Content[], cover: Slide, ids: Ids): Slide[] {
  const [opening, ...sections] = sectionsOf(nodes);
  const slides = [cover];
  if (opening.blocks.every(suitsCover)) {
    addToCover(cover, opening.blocks);
  } else {
    const heading = element('h2', {}, [text(cover.title)]);
    slides.push(...slidesOf({ ...opening, heading }, ids.claim(`${cover.id}-intro`), cover.id, ids));
  }
  for (const section of sections) {
    const { start, heading, settings } = section;
    const id = String(settings.id ?? heading?.properties.id ?? ids.claim('slide'));
    // The page needs the id of a slide that has no heading.
    if (isConstruct(start, 'slide') && !heading) start.attributes.id = id;
    for (const slide of slidesOf(section, id, id, ids)) slides.push(slide);
  }
  return slides;
}

/** The blocks of an article that would be on its hidden slides. */
export function hiddenBlocksOf(nodes: Content[]): Content[] {
  // Above the title, a `::slide` hides only the title slide.
  const isAboutTitle = ({ start, heading }: Section): boolean => start === nodes[0] && rankOf(heading) === 1;
  const hidden = sectionsOf(nodes).filter((section) => 'hidden' in section.settings && !isAboutTitle(section));
  return hidden.flatMap((section) => section.blocks);
}

/** Whether a block above the first heading can do without a slide of its own. */
function suitsCover(block: Content): boolean {
  if (isProse(block) || isConstruct(block, 'speaker')) return true;
  const isRowOfBadges = isPicture(block) && heightOf(block) < 100;
  return isRowOfBadges;
}

/** A title slide without a description shows one short paragraph. The other blocks become its notes. */
function addToCover(cover: Slide, blocks: Content[]): void {
  const paragraphs = blocks.filter(isProse);
  const summary = paragraphs.find((paragraph, index) => {
    const words = textOf(paragraph);
    return columnsOf(words) <= longestOnCover && (index === 0 || !refersBack(words));
  });
  const hasOnlyTitle = cover.body.length === 1;
  const shown = hasOnlyTitle ? summary : undefined;
  if (shown) cover.body.push(shown);
  const spoken = blocks.filter((block) => block !== shown);
  cover.notes = takeNotes([construct('speaker', spoken)]).notes;
}

/** An element that only wraps whole sections is left out, so that its headings start slides. */
function unwrap(node: Content): Content[] {
  if (!isElement(node, 'div', 'section', 'article', 'center', 'main') || constructOf(node)) return [node];
  const children = node.children.flatMap(unwrap);
  return children.some(rankOf) ? children : [node];
}

/** The first section is what stands above the first heading. It may be empty. */
function sectionsOf(nodes: Content[]): [Section, ...Section[]] {
  const blocks = asBlocks(nodes.flatMap(unwrap));
  const opening: Section = { start: blocks[0] ?? text(''), settings: {}, blocks: [] };
  const sections: [Section, ...Section[]] = [opening];
  for (const node of blocks) {
    const section = sections.at(-1) ?? opening;
    const hasJustStarted = section !== opening && section.blocks.length === 0;
    if (isConstruct(node, 'slide')) {
      // Directly below a heading, it holds the settings of that heading's slide.
      if (hasJustStarted && section.heading && !isConstruct(section.start, 'slide')) section.settings = node.attributes;
      else sections.push({ start: node, settings: node.attributes, blocks: [] });
    } else if (isElement(node) && rankOf(node)) {
      if (hasJustStarted && !section.heading) section.heading = node;
      else sections.push({ start: node, heading: node, settings: {}, blocks: [] });
    } else if (!isElement(node, 'hr')) {
      section.blocks.push(node);
    }
  }
  return sections;
}

/** The slides of one section. The first has the section's id, and the later ones add `-part-2` and so on. */
function slidesOf(section: Section, id: string, anchor: string, ids: Ids): Slide[] {
  const heading = section.heading && { ...section.heading, tagName: 'h2' };
  const fillings = fillSlides(section.blocks, heading);
  let parts = 1;
  const nextId = (): string => ids.claim(`${id}-part-${++parts}`);

  return fillings.map((filling, index): Slide => {
    const isContinued = index > 0;
    const slideId = isContinued ? nextId() : id;
    const { body: blocks, notes } = takeNotes(filling.blocks);
    const body = keepStringsWhole(blocks);
    const shownHeading = headingOf(filling, fillings[index - 1]);
    if (shownHeading) body.unshift(shownHeading);
    // The second of the two slides may have been published, and its address has to lead here.
    if (filling.standsForTwo) body.push(element('span', { id: nextId(), hidden: true }));

    const hasOnlyHeading = heading !== undefined && blocks.length === 0;
    const firstBlock = blocks.find((block) => block.position);
    return {
      id: slideId,
      anchor,
      isContinued,
      title: filling.title ?? (heading ? oneLine(textOf(heading)) : ''),
      place: isContinued && firstBlock ? firstBlock : section.start,
      settings: hasOnlyHeading ? { layout: 'section', ...section.settings } : section.settings,
      body,
      notes,
      sheets: [],
    };
  });
}

/** The heading of a slide. One that an earlier slide has shown is marked as continued. */
function headingOf({ heading, title }: Filling, previous: Filling | undefined): Element | undefined {
  if (!heading || !previous) return heading;
  const isNew = title !== undefined && heading !== previous.heading;
  if (isNew) return heading;
  const className = title === undefined ? ['continued'] : [...classesOf(heading), 'continued'];
  return { ...heading, properties: { className }, children: withoutIds(heading.children) };
}
