// The table of the report.
import { t } from '../../../../i18n/client.ts';
import { h } from '../../dom.ts';
import { formatTime } from '../pacing.ts';
import { type Figures, type SectionRows, totalOf, verdictOf } from './rows.ts';
import { say } from './words.ts';

export const roundedTime = (seconds: number): string => formatTime(Math.round(seconds));

/** The difference of the two times as they are shown, so that a row adds up. */
function differenceText({ taken, difference }: Figures): string {
  if (taken === undefined || difference === undefined) return '';
  const seconds = Math.round(taken) - Math.round(taken - difference);
  if (seconds === 0) return formatTime(0);
  return (seconds > 0 ? '+' : '−') + formatTime(Math.abs(seconds));
}

/** Shows the time taken in a `.time-bar`, on a track as long as the plan. A time of `longest` seconds fills it. */
export function fillBar({ style }: HTMLElement, { planned, taken = 0 }: Figures, longest: number): void {
  style.setProperty('--planned', `${(100 * planned) / longest}%`);
  style.setProperty('--taken', `${(100 * taken) / longest}%`);
}

function bar(figures: Figures, longest: number): HTMLElement {
  const element = h('span', { class: 'time-bar' });
  fillBar(element, figures, longest);
  return element;
}

function row(name: (Node | string)[], figures: Figures, drawing: Node | string = ''): HTMLTableRowElement {
  const time = (text: string): HTMLElement => h('td', {}, h('span', { dir: 'ltr' }, text));
  return h(
    'tr',
    { 'data-verdict': verdictOf(figures) },
    h('th', { scope: 'row' }, ...name),
    time(roundedTime(figures.planned)),
    time(figures.taken === undefined ? '–' : roundedTime(figures.taken)),
    time(differenceText(figures)),
    h('td', { 'aria-hidden': 'true' }, drawing),
  );
}

/** The sum of some slides. Its difference is that of the slides that were shown, so it says if those are only some. */
function sumRow(name: Node | string, rows: Figures[]): HTMLTableRowElement {
  const shown = rows.filter(({ taken }) => taken !== undefined).length;
  const isPartial = shown > 0 && shown < rows.length;
  const count = h('small', {}, t('position', { slide: shown, slides: rows.length }));
  const element = row(isPartial ? [name, ' · ', count] : [name], totalOf(rows));
  element.className = 'time-sum';
  return element;
}

/** Titles are in the deck's language, which may not be that of the words around them. */
const titled = (title: string): HTMLElement => h('bdi', { lang: document.documentElement.lang }, title);

export function reportTable(sections: SectionRows[], name: string): HTMLTableElement {
  const slides = sections.flatMap(({ rows }) => rows);
  const longest = Math.max(1, ...slides.map(({ planned, taken = 0 }) => Math.max(planned, taken)));
  const bodies = sections.map(({ title, rows }) => {
    const body = h('tbody');
    if (title !== undefined) {
      const summary = body.appendChild(sumRow(titled(title), rows));
      summary.firstElementChild?.setAttribute('scope', 'rowgroup');
    }
    for (const slide of rows) {
      const number = h('small', {}, `${slide.number} `);
      body.append(row([number, titled(slide.title)], slide, bar(slide, longest)));
    }
    return body;
  });
  const total = sumRow(say('wholeTalk'), slides);
  const columns = [t('slides'), say('timePlanned'), say('timeTaken'), say('timeDifference')];
  const headings = columns.map((column) => h('th', { scope: 'col' }, column));
  const head = h('thead', {}, h('tr', {}, ...headings, h('td', { 'aria-hidden': 'true' })));
  return h('table', { 'aria-label': name }, head, ...bodies, h('tfoot', {}, total));
}
