// The tooltip of a Java name. Names are found by their place in the text, so a code block needs no element for them.
import type { ListingTypes, TypedName } from '../../model/java-aids.ts';
import { listingData } from './listing-data.ts';

interface Spot extends TypedName {
  range: Range;
}

/** Milliseconds for the pointer to get from a name to its tooltip. */
const grace = 250;
/** Milliseconds after which a pointer that has stopped is no longer on its way to the link. */
const rest = 400;
const margin = 8;

const tip = Object.assign(document.createElement('div'), {
  id: 'lectern-type-tip',
  className: 'type-tip',
  role: 'tooltip',
  popover: 'manual',
});
const underline = Object.assign(document.createElement('div'), { className: 'type-mark' });
/** Reads each name's type to those who step through a code block. */
const voice = Object.assign(document.createElement('div'), { className: 'type-voice', ariaLive: 'polite' });
(document.querySelector('main') ?? document.body).append(tip, voice);

let current: { block: HTMLElement; spots: Spot[]; spot: Spot; byKeyboard: boolean } | undefined;
let timer: number | undefined;

export async function respond(event: Event, block: HTMLElement): Promise<void> {
  const spots = await spotsIn(block);
  if (!(event instanceof PointerEvent)) {
    if (block.matches(':focus-visible') && spots[0]) show(block, spots, spots[0], true);
    return;
  }
  const isMouse = event.pointerType === 'mouse';
  if (isMouse && event.type === 'pointerup') {
    // On a slide, the next key is for the presentation.
    if (block.closest('.reveal')) block.blur();
  } else if (isMouse ? event.buttons === 0 : event.type === 'pointerup') {
    const isHit = ({ left, right, top, bottom }: DOMRect): boolean =>
      left <= event.clientX && event.clientX <= right && top - 2 <= event.clientY && event.clientY <= bottom + 2;
    const spot = spots.find(({ range }) => [...range.getClientRects()].some(isHit));
    if (isMouse && spot !== current?.spot && isOnWayToLink(event))
      whenPointerRests(() => (spot ? show(block, spots, spot, false) : hide()));
    else if (spot) show(block, spots, spot, false);
    else if (isMouse) hideSoon();
    else hide();
  }
}

/** Whether the pointer is between the name and its tooltip's link. The way there leads over other names. */
function isOnWayToLink({ clientX, clientY }: PointerEvent): boolean {
  const link = tip.querySelector('a')?.getBoundingClientRect();
  if (!current || current.byKeyboard || !link) return false;
  const name = current.spot.range.getBoundingClientRect();
  const isAcross = Math.min(name.left, link.left) <= clientX && clientX <= Math.max(name.right, link.right) + margin;
  const isBetween = Math.min(name.top, link.top) - 2 <= clientY && clientY <= Math.max(name.bottom, link.bottom) + 2;
  return isAcross && isBetween;
}

function whenPointerRests(act: () => void): void {
  clearTimeout(timer);
  timer = window.setTimeout(act, rest);
}

const known = new WeakMap<HTMLElement, Spot[]>();

async function spotsIn(block: HTMLElement): Promise<Spot[]> {
  const names = await listingData<ListingTypes>(block.closest<HTMLElement>('.listing')?.dataset.types ?? '');
  const lines = block.querySelectorAll('.line:not(.deleted)');
  const spots =
    known.get(block) ??
    names.flatMap((name) => {
      const range = rangeIn(lines[name.line], name.column, name.name.length);
      // A site's Shiki transformer may have changed the text.
      return range?.toString() === name.name ? [{ ...name, range }] : [];
    });
  known.set(block, spots);
  return spots;
}

function rangeIn(line: Element | undefined, start: number, length: number): Range | undefined {
  if (!line) return undefined;
  const range = new Range();
  const texts = document.createTreeWalker(line, NodeFilter.SHOW_TEXT);
  for (let passed = 0; texts.nextNode(); passed += (texts.currentNode as Text).length) {
    const text = texts.currentNode as Text;
    if (passed <= start && start < passed + text.length) range.setStart(text, start - passed);
    if (start + length > passed + text.length) continue;
    range.setEnd(text, start + length - passed);
    return range;
  }
  return undefined;
}

function show(block: HTMLElement, spots: Spot[], spot: Spot, byKeyboard: boolean): void {
  clearTimeout(timer);
  timer = undefined;
  if (current?.spot === spot && current.byKeyboard === byKeyboard) return;
  current?.block.removeAttribute('aria-describedby');
  current = { block, spots, spot, byKeyboard };
  const make = (tag: string, properties: object): HTMLElement => Object.assign(document.createElement(tag), properties);
  tip.replaceChildren(make('code', { textContent: spot.label }), underline);
  if (spot.url) {
    const textContent = byKeyboard ? 'Javadoc ↵' : 'Javadoc';
    tip.append(make('a', { textContent, href: spot.url, target: '_blank', rel: 'noopener', tabIndex: -1 }));
  }
  if (byKeyboard) {
    tip.append(make('span', { textContent: '← →', ariaHidden: 'true' }));
    voice.textContent = spot.label;
    scrollTo(spot, block);
  }
  block.setAttribute('aria-describedby', tip.id);
  tip.classList.toggle('large', block.closest('.reveal') !== null);
  tip.togglePopover(true);
  place();
}

function scrollTo({ range }: Spot, block: HTMLElement): void {
  range.startContainer.parentElement?.scrollIntoView({ block: 'nearest', inline: 'nearest', behavior: 'instant' });
  const name = range.getBoundingClientRect();
  const frame = block.getBoundingClientRect();
  block.scrollLeft += Math.max(0, name.right + margin - frame.right) + Math.min(0, name.left - margin - frame.left);
}

/** Above the name, or below it where there is no room. */
function place(): void {
  if (!current) return;
  const name = current.spot.range.getBoundingClientRect();
  if (name.width === 0) return hide();
  tip.style.left = '0';
  const { width, height } = tip.getBoundingClientRect();
  const left = Math.min(name.left - margin, document.documentElement.clientWidth - width - margin);
  tip.style.left = `${Math.max(margin, left)}px`;
  tip.style.top = `${name.top - height < 2 * margin ? name.bottom + 4 : name.top - height - 4}px`;
  underline.style.cssText = `left:${name.left}px;top:${name.bottom - 1}px;width:${name.width}px`;
}

function hide(): void {
  clearTimeout(timer);
  timer = undefined;
  current?.block.removeAttribute('aria-describedby');
  current = undefined;
  tip.togglePopover(false);
}

function hideSoon(): void {
  if (current && !current.byKeyboard) timer ??= window.setTimeout(hide, grace);
}

/** Acts on a key, and tells whether it was for the tooltip. */
function press(key: string): boolean {
  if (!current) return false;
  const { block, spots, spot, byKeyboard } = current;
  const step = { ArrowRight: 1, ArrowLeft: -1 }[key];
  const next = byKeyboard && step ? spots[spots.indexOf(spot) + step] : undefined;
  if (next) show(block, spots, next, true);
  else if (byKeyboard && key === 'Enter' && spot.url) tip.querySelector('a')?.click();
  else {
    hide();
    return key === 'Escape';
  }
  return true;
}

// Before the keys of a presentation.
addEventListener(
  'keydown',
  (event) => {
    if (event.altKey || event.ctrlKey || event.metaKey || !press(event.key)) return;
    event.preventDefault();
    event.stopPropagation();
  },
  true,
);
addEventListener('pointerover', ({ target, pointerType }) => {
  if (!tip.contains(target as Node))
    return void (pointerType === 'mouse' && !current?.block.contains(target as Node) && hideSoon());
  clearTimeout(timer);
  timer = undefined;
});
addEventListener('pointerdown', ({ target }) => tip.contains(target as Node) || hide());
addEventListener('focusout', () => current?.byKeyboard && hide());
addEventListener('scroll', place, true);
addEventListener('resize', place);
document.addEventListener('slidechanged', hide);
