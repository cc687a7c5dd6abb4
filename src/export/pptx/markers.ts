// The bullets and numbers of list items.
import type { Paragraph, Run } from './model.ts';
import { rgb } from './xml.ts';

const numberings: Record<string, string> = {
  decimal: 'arabicPeriod',
  'decimal-leading-zero': 'arabicPeriod',
  'lower-alpha': 'alphaLcPeriod',
  'lower-latin': 'alphaLcPeriod',
  'upper-alpha': 'alphaUcPeriod',
  'upper-latin': 'alphaUcPeriod',
  'lower-roman': 'romanLcPeriod',
  'upper-roman': 'romanUcPeriod',
};

/** PowerPoint counts from 1 to this. */
const highestNumber = 32_767;

interface Marker {
  /** For the paragraph's properties. */
  xml: string;
  /** A number that PowerPoint cannot count, as text to put before the paragraph's own. */
  runs?: Run[];
}

/** PowerPoint counts on for as long as the items of a level have the same scheme and name the same start. */
interface Count {
  scheme: string;
  start: number;
  next: number;
}

const none = '<a:buNone/>';

/** The marker of each paragraph in one text. */
export function markersOf(paragraphs: Paragraph[], hasColours: boolean): Marker[] {
  const counts: (Count | undefined)[] = [];
  return paragraphs.map(({ bullet, level, runs }): Marker => {
    const before = counts[level];
    counts.length = level;
    if (!bullet) return { xml: none };
    const colour = hasColours ? `<a:buClr>${rgb(bullet.colour)}</a:buClr>` : '';
    const scheme = numberings[bullet.style];
    if (!scheme) return { xml: `${colour}<a:buFont typeface="Arial"/><a:buChar char="${level % 2 ? '–' : '•'}"/>` };

    const { number } = bullet;
    const count = before?.scheme === scheme ? before : undefined;
    const startsAgain = count?.start === number && scheme === numberings.decimal;
    if (number < 1 || number > highestNumber || startsAgain) {
      const plain = { bold: false, italic: false, underline: false, strike: false, capitals: false };
      const typed = runs
        .slice(0, 1)
        .map(({ size }): Run => ({ ...plain, size, text: `${number}.\t`, font: 'text', colour: bullet.colour }));
      return { xml: none, runs: typed };
    }
    const start = count?.next === number ? count.start : number;
    counts[level] = { scheme, start, next: number + 1 };
    const startAt = start > 1 ? ` startAt="${start}"` : '';
    return { xml: `${colour}<a:buFont typeface="+mn-lt"/><a:buAutoNum type="${scheme}"${startAt}/>` };
  });
}
