// Finds the element that a finding is about. Elements say where they came from in `data-source`.
import type { Finding, PlaceInListing } from '../findings/finding.ts';

export interface Place {
  element: HTMLElement;
  /** If not, the finding is about something that this view does not show, and the element comes before that. */
  isExact: boolean;
}

export function placeOf(finding: Finding, root: Element): Place | undefined {
  const inListing = finding.listing && elementInListing(finding.listing, root);
  if (inListing) return { element: inListing, isExact: true };

  let best: { element: HTMLElement; line: number; column: number } | undefined;
  for (const element of root.querySelectorAll<HTMLElement>('[data-source]')) {
    const [lineText, columnText, ...path] = (element.dataset.source ?? '').split(':');
    if (path.join(':') !== (finding.file ?? '')) continue;
    const place = { element, line: Number(lineText), column: Number(columnText) };
    if (compare(place, finding) <= 0 && (!best || compare(best, place) <= 0)) best = place;
  }
  return best && { element: best.element, isExact: best.line === finding.line };
}

type Position = Pick<Finding, 'line' | 'column'>;

const compare = (a: Position, b: Position): number => a.line - b.line || a.column - b.column;

const linesOf = (figure: Element): HTMLElement[] => [
  ...figure.querySelectorAll<HTMLElement>('pre .line:not(.deleted)'),
];

const textOf = (line: Element): string => line.textContent.trim();

function elementInListing({ source, lines, part }: PlaceInListing, root: Element): HTMLElement | undefined {
  const all = [...root.querySelectorAll<HTMLElement>('figure.listing')];
  // Only front matter may have asked for the check, and then the page has no `data-source`.
  const isSameCode = (figure: HTMLElement): boolean =>
    !figure.dataset.source && linesOf(figure).map(textOf).join('\n').trim() === lines.join('\n').trim();
  // A long block may go on over several slides.
  const figures = all.filter((figure) => figure.dataset.source === source || isSameCode(figure));

  if (part === 'output') {
    const outputs = figures.flatMap((figure) => figure.querySelector<HTMLElement>('.output:not(.live-result)') ?? []);
    return outputs[0] ?? figures[0];
  }
  if (part === undefined) return figures[0];
  // The block may show more or fewer lines than the compiler gets, so a line is known by its text.
  const earlierTwins = lines.slice(0, part).filter((text) => text === lines[part]).length;
  const twins = figures.flatMap(linesOf).filter((line) => textOf(line) === lines[part]);
  return twins[earlierTwins] ?? figures[0];
}
