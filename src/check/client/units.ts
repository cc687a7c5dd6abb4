// A unit is a slide, or a block of a page. One that has passed need not be judged again while its key is the same.
import { all, force } from './dom.ts';

export interface Unit {
  /** Differs whenever the unit could look different. */
  key: string;
  /** A slide's. */
  id: string;
}

/** These change with an edit elsewhere in the file, and no reader sees them. */
const unseenAttributes = ['data-source', 'data-program'];
const sourceComment = /<!--source \d+:\d+-->/g;

/** CSS by which the inside of one unit can change another, or which reads the attributes above. */
const reachingCss = /:has\(|:empty|:(in)?valid|counters?\(|anchor|-quote|data-source|data-program/;
/** CSS that may pick a unit by its place among the others. */
const placingCss = /[+~]|:(nth|first|last|only)-/;

/** What a rule compares with the rest of the page, or what other elements refer to or are styled by. */
const connected = `[id], [name], [accesskey], [headers], [usemap], [href^="#"], [role]:not([role=note], [role=img]),
  [aria-labelledby], [aria-describedby], [aria-details], [aria-errormessage], [aria-controls], [aria-owns],
  [aria-flowto], [aria-activedescendant], h1, h2, h3, h4, h5, h6, main, nav, aside, header, footer, section, form,
  search, dialog, label, input, select, textarea, iframe, object, style, link, meta, base, img[alt=""]`;

/** How many pixels two blocks may share, as the boxes of their letters do. */
const slack = 6;

const unitSelector = '.slides > section[id], .slides > section:not([id]) > section, main > article > .prose > *';

let units: HTMLElement[] = [];

const isSlide = (unit: Element): boolean => unit.matches('.slides section');

/**
 * The units of the page in their order, or nothing if they may affect each other in ways that cannot be told.
 * `ownFiles` are the addresses of Lectern's scripts and style sheets, which are known to let each unit stand alone.
 * The keys come from `html`, the page as it was served: the open page also holds states that change with time.
 */
export async function findUnits(html: string, ownFiles: string[]): Promise<Unit[] | undefined> {
  units = all(unitSelector);
  const sheets = [...document.styleSheets].filter(({ href }) => !isAmong(href, ownFiles));
  const css = sheets.map(textOfSheet).join('\n');
  if (hasOtherCode(ownFiles) || reachingCss.test(css)) return undefined;

  const page = new DOMParser().parseFromString(html, 'text/html');
  for (const name of unseenAttributes)
    for (const element of page.querySelectorAll(`[${name}]`)) element.removeAttribute(name);
  const served = [...page.querySelectorAll(unitSelector)];
  if (served.length !== units.length) return undefined;

  const shared = await digest([
    [...page.querySelectorAll('style, link[rel~=stylesheet]')].map(({ outerHTML }) => outerHTML),
    [...page.scripts].map((script) => [script.getAttribute('src'), script.text]),
    placingCss.test(css) ? [...page.querySelectorAll('.slides > *'), ...served].map(startTagOf) : [],
  ]);
  const texts = served.map(({ outerHTML }) => outerHTML.replace(sourceComment, ''));
  return Promise.all(
    served.map(async (unit, place) => {
      // On a page, margins and the room around a small link depend on the neighbours.
      const neighbours = isSlide(unit) ? [] : [texts[place - 1], texts[place + 1]];
      return { id: unit.id, key: await digest([shared, tagsAbove(unit), texts[place], neighbours]) };
    }),
  );
}

const isAmong = (url: string | null, paths: string[]): boolean =>
  paths.some((path) => new URL(path, location.href).href === url);

/** The rules of a style sheet, and of those that it imports. */
function textOfSheet(sheet: CSSStyleSheet | null): string {
  try {
    const rules = [...(sheet?.cssRules ?? [])];
    return rules
      .map((rule) => rule.cssText + (rule instanceof CSSImportRule ? textOfSheet(rule.styleSheet) : ''))
      .join('\n');
  } catch {
    // It is on another host, which the check does not contact.
    return '';
  }
}

/** A script can read or change any part of the page, and so can one in a frame or in an attribute. */
function hasOtherCode(ownFiles: string[]): boolean {
  const isOther = ({ src, type }: HTMLScriptElement): boolean => !type.endsWith('json') && !isAmong(src, ownFiles);
  const isCode = (name: string): boolean => name.startsWith('on') || name === 'data-background-iframe';
  const hasCode = (element: Element): boolean =>
    element.matches('iframe, object, embed, svg script') ||
    Boolean(element.shadowRoot) ||
    element.getAttributeNames().some(isCode);
  return [...document.scripts].some(isOther) || all('*').some(hasCode);
}

const startTagOf = (element: Element): string => (element.cloneNode() as Element).outerHTML;

const tagsAbove = ({ parentElement }: Element): string =>
  parentElement ? tagsAbove(parentElement) + startTagOf(parentElement) : '';

async function digest(value: unknown): Promise<string> {
  const bytes = await crypto.subtle.digest('SHA-1', new TextEncoder().encode(JSON.stringify(value)));
  return btoa(String.fromCharCode(...new Uint8Array(bytes)));
}

/** Whether no unit of the unfolded page lies over another. Only then do its colours and its links stand alone. */
export function areUnitsApart(): boolean {
  const insideOf = (unit: Element): Element[] => [unit, ...unit.querySelectorAll('*')];
  // A slide cuts off all that is not fixed to the window.
  if (units.some(isSlide)) return !units.flatMap(insideOf).some((each) => getComputedStyle(each).position === 'fixed');

  let lowest = -Infinity;
  for (const unit of units) {
    const boxes = insideOf(unit)
      .map((element) => element.getBoundingClientRect())
      .filter(({ width, height }) => width > 1 && height > 1);
    if (boxes.some(({ top }) => top < lowest - slack)) return false;
    for (const { bottom } of boxes) lowest = Math.max(lowest, bottom);
  }
  return true;
}

/** Takes the units at these places out of axe's way, but for what its rules compare across the page. */
export function leaveOut(places: number[]): void {
  const blocksOf = (unit: HTMLElement): Element[] =>
    isSlide(unit) ? [...unit.querySelectorAll(':scope > .slide-body > *')] : [unit];
  for (const block of units.filter((_, place) => places.includes(place)).flatMap(blocksOf)) {
    if (block.matches(connected) || block.querySelector(connected)) continue;
    // The element itself stays, for the selectors that count places.
    block.replaceChildren();
    force(block as HTMLElement, { display: 'none' });
  }
}
