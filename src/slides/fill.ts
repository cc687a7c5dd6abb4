// Shares out the blocks of one section of an article among slides.
import type { Element } from 'hast';
import { isCalloutList } from '../code/callouts.ts';
import { constructOf } from '../constructs/index.ts';
import { introduces, refersBack } from '../model/sentences.ts';
import { sum } from '../model/sum.ts';
import { construct, type Content, isConstruct, isElement, textOf, withoutIds } from '../model/tree.ts';
import { divide } from './divide.ts';
import { gap, heightOf, slideHeight, spareHeight, spareHeightFor } from './measure.ts';
import { chooseShownProse, isOnSlide, isProse } from './prose.ts';

/** What one slide holds. */
export interface Filling {
  heading?: Element;
  /** The slide's title, if a block has given it a heading of its own. */
  title?: string;
  blocks: Content[];
  /** The pixels that the blocks take, each with a gap below it. */
  used: number;
  /** Whether no more blocks may go on it. */
  isClosed?: boolean;
  /** Whether it shrinks to hold what takes two slides at full size. */
  standsForTwo?: boolean;
}

/** A block, and what must be on its slide above it: notes, a paragraph that introduces it, or the code of its callouts. */
interface Group {
  lead: Content[];
  block: Content;
}

/** A block that is only this much too tall reads better whole, and shrinks. */
const tolerance = 1.04;
/** How many pixels a slide may shrink by, to keep together blocks that could also stand apart. */
const slightShrink = spareHeight / 2;

const isNote = (node: Content | undefined): boolean => isConstruct(node, 'speaker');

/** Whether the slides can do without a block. */
const isRemark = (node: Content): boolean => isNote(node) || (isProse(node) && !isOnSlide(node));

const roomBelow = (heading: Element | undefined): number => slideHeight - (heading ? heightOf(heading) + gap : 0);

/** The pixels that blocks take, each with a gap below it. */
function stackHeight(blocks: Content[]): number {
  const shown = blocks.filter((block) => !isNote(block));
  return sum(shown.map((block) => heightOf(block) + gap));
}

/** The blocks of a section as one slide or more. */
export function fillSlides(blocks: Content[], heading: Element | undefined): Filling[] {
  const slides = new SectionSlides(heading);
  const sorted = chooseShownProse(blocks);
  let lead: Content[] = [];
  for (const [index, block] of sorted.entries()) {
    if (leadsInto(block, sorted[index + 1], lead, heading)) {
      lead.push(block);
      continue;
    }
    if (isNote(block)) slides.last.blocks.push(...lead, block);
    else slides.add({ lead, block });
    lead = [];
  }
  slides.last.blocks.push(...lead);
  const hasOnlyProse = sorted.every((block) => isNote(block) || isProse(block));
  return hasOnlyProse ? slides.all : withRemarksSpoken(slides.all);
}

/** Whether a block has to be on the slide of the next one. */
function leadsInto(block: Content, next: Content | undefined, lead: Content[], heading: Element | undefined): boolean {
  // The author's own notes are about what stands above them. Those made of a paragraph have no position.
  if (isNote(block)) return !block.position;
  if (!next || isNote(next)) return false;
  if (isCalloutList(next) && !isProse(block))
    return stackHeight([...lead, block]) + heightOf(next) <= roomBelow(heading) + spareHeightFor(block);
  if (!isProse(block)) return false;
  if (isProse(next)) return Boolean(block.type === 'element' && block.data?.explainsNext);
  const isAboutBlockAbove = stackHeight(lead) === 0 && refersBack(textOf(block)) && !introduces(textOf(block));
  return !isAboutBlockAbove;
}

/** The slides of a section, while they are being filled. */
class SectionSlides {
  readonly all: Filling[] = [];
  last: Filling;
  readonly #heading: Element | undefined;

  constructor(heading: Element | undefined) {
    this.#heading = heading;
    this.last = this.#open();
  }

  add(group: Group): void {
    const { block } = group;
    const type = constructOf(block);
    const named = block.type === 'construct' ? type?.takeHeading?.(block) : undefined;
    if (named) {
      const name = { heading: named.heading, title: named.title };
      const hasOnlyShortIntro = this.#hasOnlyProse() && this.last.used <= slightShrink;
      const intro = hasOnlyShortIntro ? this.last.blocks.splice(0) : [];
      if (hasOnlyShortIntro) Object.assign(this.last, name, { used: 0 });
      else this.#open(name);
      this.#addPieces({ lead: [...intro, ...group.lead], block: named.rest }, name);
    } else if (!this.#addAfterItsSubject(group)) {
      this.#addPieces(group);
    }
    if (type?.endsSlide) this.last.isClosed = true;
  }

  #open(name?: Pick<Filling, 'heading' | 'title'>): Filling {
    this.last = { heading: this.#heading, ...name, blocks: [], used: 0 };
    this.all.push(this.last);
    return this.last;
  }

  #hasOnlyProse(): boolean {
    return this.last.blocks.every((block) => isNote(block) || isProse(block));
  }

  /** A remark such as "This prints 3." stays with the code or figure above it. Without room, it becomes a note there. */
  #addAfterItsSubject({ lead, block }: Group): boolean {
    const { last } = this;
    if (!isRemark(block) || stackHeight(lead) > 0 || this.#hasOnlyProse() || !refersBack(textOf(block))) return false;
    const height = heightOf(block);
    const fits = !last.isClosed && last.used + height <= roomBelow(last.heading) * tolerance;
    last.blocks.push(...lead, fits ? block : construct('speaker', [block]));
    if (fits) last.used += height + gap;
    return true;
  }

  #addPieces(group: Group, name?: Pick<Filling, 'heading' | 'title'>): void {
    const { block } = group;
    const room = roomBelow(name?.heading ?? this.#heading);
    const lead = leadThatFits(group, room);
    const above = stackHeight(lead);
    const isNearlyFitting = above + heightOf(block) <= room * tolerance;
    const hasItsCode = isCalloutList(block) && lead.some((node) => node.type === 'listing');
    const pieces = isNearlyFitting || hasItsCode ? [block] : divide(block, { first: room - above, rest: room });

    for (const [index, piece] of pieces.entries()) {
      const blocks = index === 0 ? [...lead, piece] : [...repeatedLead(lead, piece, room), piece];
      const mustOpen = index > 0 && constructOf(block)?.endsSlide;
      if (mustOpen || !this.#makeRoomFor(blocks)) this.#open(name);
      this.last.blocks.push(...blocks);
      this.last.used += stackHeight(blocks);
    }
    const isShrunk = pieces.some((piece, index) => (index === 0 ? above : 0) + heightOf(piece) > room * tolerance);
    const isWholeExercise = isConstruct(block, 'exercise') && pieces.length === 1;
    if (isShrunk && (block.type === 'listing' || isWholeExercise)) this.last.standsForTwo = true;
  }

  /** Whether blocks can go on the last slide. It shrinks a little if they, or it, would make no sense alone. */
  #makeRoomFor(blocks: Content[]): boolean {
    const { last } = this;
    if (last.used === 0) return true;
    if (last.isClosed) return false;
    const excess = last.used + stackHeight(blocks) - gap - roomBelow(last.heading);
    if (excess <= 0) return true;
    if (excess > slightShrink || blocks.every((block) => isNote(block) || isProse(block))) return false;

    const opening = blocks.find((block) => !isNote(block));
    const needsLast = opening !== undefined && isProse(opening) && refersBack(textOf(opening));
    if (!needsLast && !this.#hasOnlyProse()) return false;
    last.standsForTwo = true;
    return true;
  }
}

/** The lead of a block. It becomes notes if only that lets a code block or a quiz stay whole. */
function leadThatFits({ lead, block }: Group, room: number): Content[] {
  const isCode = block.type === 'listing' && block.trace === undefined;
  if (!isCode && !isConstruct(block, 'quiz')) return lead;
  const most = room + spareHeightFor(block);
  const height = heightOf(block);
  const fitsWithLead = stackHeight(lead) + height <= most;
  const isCutAnyway = isCode && height > most;
  if (fitsWithLead || isCutAnyway) return lead;
  return lead.map((node) => (isProse(node) && !isOnSlide(node) ? construct('speaker', [node]) : node));
}

/** A later piece of a list or a table repeats the paragraph that says what it lists, if there is room. */
function repeatedLead(lead: Content[], piece: Content, room: number): Content[] {
  const paragraph = lead.at(-1);
  if (!isElement(piece, 'ul', 'ol', 'table') || !isElement(paragraph, 'p')) return [];
  const words = textOf(paragraph);
  if (!introduces(words) || refersBack(words) || stackHeight([paragraph]) + heightOf(piece) > room) return [];
  return withoutIds([{ ...paragraph, position: undefined }]);
}

/** A remark is no reason for a slide of its own. It becomes a note of the slide before it. */
function withRemarksSpoken(slides: Filling[]): Filling[] {
  const kept: Filling[] = [];
  for (const slide of slides) {
    const previous = kept.at(-1);
    const isShortOrLast = slide.used <= spareHeight || slide === slides.at(-1);
    if (previous && isShortOrLast && slide.blocks.every(isRemark))
      previous.blocks.push(construct('speaker', slide.blocks));
    else kept.push(slide);
  }
  return kept;
}
