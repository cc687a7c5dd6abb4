// "Present" opens the slide for the place that the reader is at.
import { isAtEndOfPage } from './outline.ts';

/** The place on the page that the presentation sent the reader to, and the slide and step that they left. */
interface Departure {
  page: string;
  slide: string;
}

function recallDeparture(): Departure | null {
  try {
    return JSON.parse(sessionStorage.getItem(`lectern-left:${location.pathname}`) ?? 'null') as Departure | null;
  } catch {
    return null;
  }
}

/** The element that the address names. */
const target = (): Element | null => document.querySelector(':target');

/** The last of the slides' starts that does not come after an element. */
function startBefore(starts: HTMLElement[], element: Element): HTMLElement | undefined {
  return starts.findLast((start) => !(start.compareDocumentPosition(element) & Node.DOCUMENT_POSITION_PRECEDING));
}

/** The start of the slide that the reader has scrolled to. */
function startInView(starts: HTMLElement[]): HTMLElement | undefined {
  return starts.findLast((start) => start.offsetParent && start.getBoundingClientRect().top < innerHeight / 4);
}

/** Whether a jump to an element would leave the page about where it is. Near the end, it cannot reach the top. */
function isAt(element: Element): boolean {
  const { top } = element.getBoundingClientRect();
  return top >= 0 && top < (isAtEndOfPage() ? innerHeight : innerHeight / 4);
}

/** Keeps "Present" in sight while the page scrolls, and points it at the slide for that place. */
export function offerPresent(): void {
  const link = document.querySelector<HTMLAnchorElement>('[data-present]');
  const home = link?.parentElement;
  if (!link || !home) return;
  const ids = link.dataset.present?.split(' ') ?? [];
  const starts = ids.flatMap((id) => document.getElementById(id) ?? []);

  const slideHash = (isAway: boolean): string => {
    const named = target();
    // Someone who scrolls back to the top to press the button still means the place in the address.
    const meansAddress = !isAway || (named && isAt(named));
    const departure = recallDeparture();
    if (meansAddress && departure?.page === location.hash) return departure.slide;
    const start = meansAddress ? named && startBefore(starts, named) : startInView(starts);
    if (start) return `#/${encodeURIComponent(start.id)}`;
    // The address may name a slide that has no place on the page.
    return meansAddress && location.hash ? `#/${location.hash.slice(1)}` : '';
  };

  const update = (): void => {
    const isAway = home.getBoundingClientRect().bottom < 0;
    // Its place in the heading keeps its size, so that no text moves.
    if (isAway && !link.matches('.floating')) {
      home.style.minWidth = `${home.offsetWidth}px`;
      home.style.minHeight = `${home.offsetHeight}px`;
    }
    link.classList.toggle('floating', isAway);
    link.setAttribute('href', link.pathname + slideHash(isAway));
  };
  addEventListener('scroll', update, { passive: true });
  for (const event of ['hashchange', 'pageshow']) addEventListener(event, update);
  // The page may have moved since the last scroll event.
  link.addEventListener('click', update);
  update();
}
