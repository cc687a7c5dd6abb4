import { t } from '../../i18n/client.ts';
import { failureMessage } from './failure.ts';
import { find, type Found, type Hit } from './find.ts';
import { excerpt, marked } from './marks.ts';

const batch = 20;

function make<Name extends keyof HTMLElementTagNameMap>(
  name: Name,
  properties: Partial<HTMLElementTagNameMap[Name]>,
  ...children: (Node | string)[]
): HTMLElementTagNameMap[Name] {
  const element = Object.assign(document.createElement(name), properties);
  element.append(...children);
  return element;
}

function itemOf(hit: Hit, query: string): HTMLLIElement {
  const place = [
    hit.document === hit.heading ? '' : hit.document,
    hit.slideNumber && t('hitSlideNumber', { number: hit.slideNumber }),
  ]
    .filter(Boolean)
    .join(' · ');
  const main = make(
    'a',
    { className: 'hit', href: hit.pageUrl ?? hit.slideUrl },
    make('strong', {}, ...marked(hit.heading, query, hit.matches)),
    ' ',
    make('small', {}, place),
    ' ',
    make('span', {}, ...excerpt(hit.text, query, hit.matches, hit.code)),
  );
  const slide =
    hit.pageUrl &&
    hit.slideUrl &&
    make(
      'a',
      { className: 'hit-slide', href: hit.slideUrl, ariaLabel: `${t('hitSlide')}: ${hit.heading}` },
      t('hitSlide'),
    );
  return make('li', {}, main, slide || '');
}

/** Brings a search form to life: results as one types, and arrow keys to move among them. */
export function startSearch(panel: HTMLElement): void {
  const input = panel.querySelector('input')!;
  const list = panel.querySelector('ol')!;
  const status = panel.querySelector('[role=status]')!;
  const more = panel.querySelector<HTMLButtonElement>('.more')!;
  let current: { query: string; found?: Found; done?: Promise<void> } = { query: '' };

  async function show(search: typeof current, replace: boolean): Promise<void> {
    try {
      search.found ??= search.query ? await find(search.query, panel.dataset.edition ?? '/') : undefined;
      const hits = (await search.found?.more(batch)) ?? [];
      if (search !== current) return;
      const items = hits.map((hit) => itemOf(hit, search.query));
      if (replace) list.replaceChildren(...items);
      else list.append(...items);
      if (!replace) items[0]?.querySelector('a')?.focus();
      more.hidden = !search.found?.hasMore();
      const count = list.children.length;
      const summary = more.hidden ? 'results' : 'firstResults';
      status.textContent = search.query && t(count ? summary : 'noResults', { count, query: search.query });
    } catch {
      status.textContent = failureMessage();
    }
  }

  function update(): void {
    const query = input.value.trim().slice(0, 200);
    if (query === current.query) return;
    const search: typeof current = (current = { query });
    search.done = new Promise((resolve) => setTimeout(resolve, 60)).then(() =>
      search === current ? show(search, true) : undefined,
    );
    if (panel.dataset.address !== undefined)
      history.replaceState(null, '', query ? `?q=${encodeURIComponent(query)}` : location.pathname);
  }

  input.addEventListener('input', update);
  more.addEventListener('click', () => show(current, false));
  input.form!.addEventListener('submit', async (event) => {
    event.preventDefault();
    await current.done;
    if (panel.closest('dialog')) list.querySelector('a')?.click();
  });
  panel.addEventListener('keydown', (event) => {
    const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
    if (!step || event.isComposing) return;
    event.preventDefault();
    const stops = [input, ...list.querySelectorAll<HTMLElement>('.hit')];
    const here = document.activeElement!.closest('li')?.firstElementChild ?? document.activeElement;
    stops.at((stops.indexOf(here as HTMLElement) + step) % stops.length)!.focus();
  });
  if (panel.dataset.address !== undefined) input.value ||= new URLSearchParams(location.search).get('q') ?? '';
  update();
}
