// What a live block needs on a slide: room, and a share of the keys. On a page, these do nothing.

/** A box that may scroll. */
interface Box {
  element: HTMLElement;
  /** The least height that it keeps, in CSS. */
  least: string;
  /** It keeps room for lines of this length. */
  columns: number;
}

/** An editor keeps room for its proved lines, and for so many new ones. */
const addedLines = 2;
/** A log keeps room for the proved output, or for so many lines: an error of javac's with its fix has four. */
const fewestLogLines = 4;

/**
 * Keeps the editors and logs of a slide inside it. The slide is fitted as if they had their least heights, so long code
 * or output does not shrink its text. Then they share the room that is left, and scroll.
 */
export function fitIntoSlide(figure: HTMLElement): void {
  const body = figure.closest<HTMLElement>('.slide-body');
  const slide = body?.parentElement;
  if (!window.lecternStage || !slide || !body.offsetHeight) return;

  const boxes = boxesIn(body);
  const scrolled = boxes.map(({ element }) => element.scrollTop);
  for (const { element, least, columns } of boxes) {
    element.style.maxHeight = least;
    element.style.setProperty('--live-columns', String(columns));
  }
  window.lecternStage.fit(slide);
  growInto(body, boxes);
  for (const [index, { element }] of boxes.entries()) element.scrollTo({ top: scrolled[index], behavior: 'instant' });
}

function boxesIn(body: HTMLElement): Box[] {
  const shown = body.querySelectorAll<HTMLElement>(
    '.live-code:not([hidden]), .live-result:not([hidden], [data-silent]) > .live-log',
  );
  return [...shown].map((element) => {
    const provedLines = provedLinesOf(element);
    const { paddingTop, paddingBottom, fontSize } = getComputedStyle(element);
    // In em, since fitting may change the size of the type.
    const padding = (parseFloat(paddingTop) + parseFloat(paddingBottom)) / parseFloat(fontSize);
    const lines = leastLinesOf(element, provedLines.length);
    const least = `min(${lines}lh + ${padding}em, var(--live-box))`;
    return { element, least, columns: Math.max(...provedLines.map((line) => line.length)) };
  });
}

function leastLinesOf(box: HTMLElement, provedLines: number): number {
  if (box.matches('.live-log')) return Math.max(fewestLogLines, provedLines);
  return isPart(box) ? provedLines : provedLines + addedLines;
}

/** The editor of a block that is cut over several slides holds all its lines, but keeps the height of its own part. */
const isPart = (box: HTMLElement): boolean => box.hasAttribute('data-part');

/** The code or the output whose place a box has taken. */
function provedLinesOf(box: HTMLElement): string[] {
  const selector = box.matches('.live-code') ? 'pre.shiki[hidden]' : '.output:not(.live-result) pre';
  const text = box.closest('.listing')?.querySelector(selector)?.textContent ?? '';
  return text.split('\n');
}

/** Each box in turn grows as far as it needs and the slide allows. The one that needs least is first. */
function growInto(body: HTMLElement, boxes: Box[]): void {
  const needOf = ({ element }: Box): number => element.scrollHeight - element.clientHeight;
  const needy = boxes.filter((box) => needOf(box) > 0 && !isPart(box.element)).sort((a, b) => needOf(a) - needOf(b));
  const allowedHeight = body.scrollHeight;
  for (const { element } of needy) {
    let fitting = element.offsetHeight;
    let tooHigh = fitting + body.clientHeight;
    while (tooHigh - fitting > 1) {
      const height = Math.floor((fitting + tooHigh) / 2);
      element.style.maxHeight = `${height}px`;
      if (body.scrollHeight <= allowedHeight) fitting = height;
      else tooHigh = height;
    }
    element.style.maxHeight = `${fitting}px`;
  }
}

/** Gives the keys back to the presentation. */
export function releaseKeys(): void {
  (document.activeElement as HTMLElement | null)?.blur();
}

/** Whoever has clicked "Edit" may start to type before the editor is there. Those keys must not be commands. */
export async function holdKeys(until: Promise<void> | undefined): Promise<void> {
  const wait = new AbortController();
  const hold = (event: KeyboardEvent): void => {
    if (event.key.length === 1) event.stopPropagation();
  };
  if (window.lecternStage) addEventListener('keydown', hold, { capture: true, signal: wait.signal });
  await until;
  wait.abort();
}

/** The speaker window shows a still copy of the current slide. One with a live block has to take clicks and keys. */
export function letSpeakerReach(figure: HTMLElement): void {
  const copy = figure.closest('.speaker > .now .stage');
  copy?.removeAttribute('inert');
  copy?.removeAttribute('aria-hidden');
}
