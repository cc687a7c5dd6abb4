import type { Document } from '../../site/model.ts';
import type { Cut, Measurement, Scrolling } from '../client/measure.ts';
import { locate } from '../locate.ts';
import type { Tab } from './tab.ts';
import type { Keyed } from './visit.ts';

/** Below this scale, the back of the room cannot read a slide. */
const leastFit = 0.7;
/** In pixels: the same for the text in a diagram. */
const leastLabel = 16;

interface Mistake {
  /** Continues a sentence that begins with the slide's name. */
  what: string;
  fix: string;
}

const pixels = (amount: number): string => `${amount.toLocaleString('en')} px`;

export const slideKey = (id: string): string => `slide ${id}`;

/**
 * The slides that shrink too far, are cut off, or have a code block that scrolls or a tiny diagram. `skipped` are ids.
 */
export async function slideProblems(tab: Tab, document: Document, skipped: Set<string>): Promise<Keyed[]> {
  const problems: Keyed[] = [];
  const ids = document.slides.map(({ id }) => id).filter((id) => !skipped.has(id));
  const measurements: (Measurement | undefined)[] = [];
  // Few enough at a time that only a stuck page runs out of it.
  for (let start = 0; start < ids.length; start += 20)
    measurements.push(...(await tab.call('measureSlides', ids.slice(start, start + 20))));
  for (const [index, { id, title, location }] of document.slides.entries()) {
    const measured = measurements[ids.indexOf(id)];
    const mistake = measured && (tooFull(measured, document) ?? (measured.cut && cutOff(measured.cut, document)));
    const name = `Slide ${index + 1}${title ? `, "${title}"` : ''} (#${id})`;
    const report = (severity: Keyed['severity'], { what, fix }: Mistake): number =>
      problems.push({ ...location, key: slideKey(id), rule: 'layout', severity, message: `${name} ${what}.`, fix });
    if (mistake) report('error', mistake);
    else if (measured?.scrolling) report('warning', scrolls(measured.scrolling, document));
    else if (measured?.smallestLabel && measured.smallestLabel < leastLabel)
      report('warning', smallText(measured.smallestLabel));
  }
  return problems;
}

function tooFull({ fit, excess }: Measurement, { kind }: Document): Mistake | undefined {
  if (fit >= leastFit) return undefined;
  const [tall, wide] = [excess.height > 1, excess.width > 1];
  const sizes = [tall && `${pixels(excess.height)} too tall`, wide && `${pixels(excess.width)} too wide`];
  const split = kind === 'deck' ? 'Split it with ---' : 'Start a new slide with a heading or ::slide';
  const fixes = [
    tall && `${split}, or move text into :::article.`,
    wide && 'Break its longest line, or narrow its table.',
  ];
  return {
    what: `is ${sizes.filter(Boolean).join(' and ') || 'too full'}: it must shrink to ${Math.floor(fit * 100)}%, but the minimum is ${leastFit * 100}%`,
    fix: fixes.filter(Boolean).join(' '),
  };
}

function smallText(size: number): Mistake {
  return {
    what: `has a diagram with text of ${pixels(size)}, but people at the back of the room need ${pixels(leastLabel)}`,
    fix: 'Give the diagram its own slide, shorten its labels, split it, or turn it with "direction LR" or "flowchart LR".',
  };
}

function cutOff(cut: Cut, document: Document): Mistake {
  const place = cut.source ? ` on line ${locate(document, cut).line}` : '';
  return {
    what: `is cut off${cut.step ? ` at step ${cut.step}` : ''}: ${cut.what}${place} goes ${pixels(cut.pixels)} past the ${cut.edge} edge of ${cut.byBox ? 'its box' : 'the slide'}`,
    fix: cut.byBox
      ? 'Make the box larger, or remove its fixed size. The audience cannot scroll.'
      : 'Move it onto the slide, or remove its fixed position.',
  };
}

function scrolls(listing: Scrolling, document: Document): Mistake {
  const place = listing.source ? ` on line ${locate(document, listing).line}` : '';
  return {
    what: `does not show all of its code at once: the code block${place} scrolls, with ${listing.shown} of its ${listing.lines} lines in view`,
    fix: 'Split the code block, or give it line steps such as {1-10|11-20}. It then scrolls to the lines of each step.',
  };
}
