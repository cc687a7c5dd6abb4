import { t } from '../../i18n/client.ts';
import { fold, queryWords } from '../terms.ts';
import { failureMessage } from './failure.ts';
import { find, type Found } from './find.ts';
import { itemOf } from './hit-item.ts';
import { type KeptSearch, keptSearch } from './visit.ts';

const longestQuery = 200;
/** In milliseconds. No search starts while keys follow each other faster. */
const pause = 60;

/** Says how many hits are shown, and what was searched for if that is not just what was typed. */
function summaryOf(query: string, found: Found, count: number): string {
  if (count === 0) return t('noResults', { query });
  const [first = query, ...others] = found.searched;
  const wordsOf = (text: string): string => fold(queryWords(text).join(' '));
  const notes = others.filter((text) => wordsOf(text) !== wordsOf(first) && text !== query);

  const counted = t(found.hasMore() ? 'firstResults' : 'results', { count, query: first });
  const summary = found.isExact ? counted : `${t('noExactMatch')} ${counted}`;
  return [summary, ...notes.map((text) => t('alsoSearched', { query: text }))].join('\n');
}

/** Moves the focus between the field and the hits. */
function followArrows(panel: HTMLElement, event: KeyboardEvent): void {
  const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
  if (!step || event.isComposing) return;
  event.preventDefault();
  const stops = [...panel.querySelectorAll<HTMLElement>('input, .hit')];
  const here = document.activeElement?.closest('li')?.firstElementChild ?? document.activeElement;
  stops.at((stops.indexOf(here as HTMLElement) + step) % stops.length)?.focus();
}

/** Brings a search form to life. Gives a function that shows again the search that the history's entry keeps. */
export function startSearch(panel: HTMLElement): () => Promise<void> {
  const input = panel.querySelector('input')!;
  const list = panel.querySelector('ol')!;
  const status = panel.querySelector('[role=status]')!;
  const more = panel.querySelector<HTMLButtonElement>('.more')!;
  const dialog = panel.closest('dialog');
  const isInAddress = panel.dataset.address !== undefined;
  let current: { query: string; found?: Found; done?: Promise<void> } = { query: '' };

  async function show(search: typeof current, replace: boolean): Promise<void> {
    try {
      if (search.query) search.found ??= await find(search.query, panel.dataset.edition ?? '/');
      const hits = (await search.found?.more()) ?? [];
      if (search !== current) return;
      const items = hits.map(itemOf);
      if (replace) list.replaceChildren(...items);
      else list.append(...items);
      if (!replace) items[0]?.querySelector('a')?.focus();
      more.hidden = !search.found?.hasMore();
      status.textContent = search.found ? summaryOf(search.query, search.found, list.children.length) : '';
    } catch {
      status.textContent = failureMessage();
    }
  }

  /** A closed dialog has no entry in the history. */
  function keep(search: KeptSearch): void {
    if (dialog && !keptSearch()) return;
    const inAddress = search.query ? `?q=${encodeURIComponent(search.query)}` : location.pathname;
    history.replaceState({ search }, '', isInAddress ? inAddress : undefined);
  }

  function update(): void {
    const query = input.value.trim().slice(0, longestQuery);
    if (query === current.query) return;
    const search: typeof current = { query };
    current = search;
    const paused = new Promise((resolve) => setTimeout(resolve, pause));
    search.done = paused.then(() => (search === current ? show(search, true) : undefined));
    keep({ query });
  }

  async function restore(): Promise<void> {
    const kept = keptSearch();
    if (kept?.opened !== undefined) input.value = kept.query;
    else if (isInAddress) input.value ||= new URLSearchParams(location.search).get('q') ?? '';
    else input.value ||= kept?.query ?? '';
    update();
    if (kept?.opened === undefined) return;

    keep(kept);
    const search = current;
    await search.done;
    while (search === current && list.children.length <= kept.opened && search.found?.hasMore())
      await show(search, false);
    // Right after Back, the browser moves the focus to the place that the address names.
    await new Promise(requestAnimationFrame);
    if (search === current) list.children[kept.opened]?.querySelector('a')?.focus();
  }

  input.addEventListener('input', update);
  more.addEventListener('click', () => show(current, false));
  panel.addEventListener('keydown', (event) => followArrows(panel, event));
  list.addEventListener('click', ({ target }) => {
    const opened = [...list.children].findIndex((item) => item.contains(target as Node));
    keep({ query: current.query, opened });
  });
  input.form?.addEventListener('submit', async (event) => {
    event.preventDefault();
    await current.done;
    if (dialog) list.querySelector('a')?.click();
  });
  return restore;
}
