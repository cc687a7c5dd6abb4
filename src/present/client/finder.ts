import Reveal from 'reveal.js';
import { lang, t } from '../../i18n/client.ts';
import { h, openDialog, whileOpen } from './dom.ts';
import { fold, type Hit } from './hits.ts';
import { parts } from './parts.ts';
import { goTo, titleOf } from './place.ts';

function byNumberOrTitle(query: string): Hit[] {
  const slides = Reveal.getSlides();
  const words = fold(query).split(/\s+/);
  const titled = slides.filter((slide) => words.every((word) => fold(titleOf(slide)).includes(word)));
  const exact = titled.filter((slide) => fold(titleOf(slide)) === fold(query));
  const numbered = /^\d+$/.test(query) ? slides.slice(Number(query) - 1, Number(query)) : [];
  return [...new Set([...numbered, ...exact, ...titled])].map((slide) => ({ slide }));
}

const modes = {
  jump: { title: t('goToSlide'), hint: t('goToSlideHint'), find: byNumberOrTitle },
  search: {
    title: t('searchSlides'),
    hint: t('searchSlidesHint'),
    find: async (query: string) => (await parts.search()).search(query),
  },
};

/** A field and the slides that match what is typed in it. */
export function openFinder(doc: Document, mode: keyof typeof modes, typed = ''): void {
  const { title, hint, find } = modes[mode];
  const input = h('input', {
    role: 'combobox',
    'aria-label': title,
    'aria-controls': 'lectern-hits',
    placeholder: hint,
    autocomplete: 'off',
    spellcheck: 'false',
    dir: 'auto',
    autofocus: '',
  });
  const list = h('ul', { id: 'lectern-hits', role: 'listbox', 'aria-label': t('slides') });
  const status = h('p', { role: 'status', lang });
  const dialog = openDialog(doc, 'finder', title, input, list, status);
  let hits: Hit[] = [];
  let selected = 0;

  const select = (index: number): void => {
    selected = index;
    for (const [each, option] of [...list.children].entries()) option.ariaSelected = String(each === index);
    list.children[index]?.scrollIntoView({ block: 'nearest' });
    input.setAttribute('aria-activedescendant', list.children[index]?.id ?? '');
  };
  const choose = (hit: Hit | undefined): void => {
    if (!hit) return;
    dialog.close();
    goTo(hit.slide, hit.step);
  };
  const update = async (): Promise<void> => {
    const query = input.value.trim();
    const slides = Reveal.getSlides();
    hits = await find(query);
    const options = hits.map((hit, index) => {
      const { slide, excerpt } = hit;
      const option = h(
        'li',
        { id: `lectern-hit-${index}`, role: 'option' },
        h('span', {}, String(slides.indexOf(slide) + 1)),
        h('b', {}, titleOf(slide)),
        excerpt ? h('small', {}, excerpt[0], h('mark', {}, excerpt[1]), excerpt[2]) : '',
      );
      option.addEventListener('click', () => choose(hit));
      return option;
    });
    list.replaceChildren(...options);
    list.hidden = !hits.length;
    input.ariaExpanded = String(hits.length > 0);
    status.textContent = query && t(hits.length ? 'slidesFound' : 'noSlidesFound', { count: hits.length });
    const current = hits.findIndex(({ slide }) => slide === Reveal.getCurrentSlide());
    select(query ? 0 : Math.max(0, current));
  };

  input.value = typed;
  let updated = update();
  input.addEventListener('input', () => (updated = update()));
  whileOpen(dialog, (event) => {
    const move = { ArrowDown: 1, ArrowUp: -1 }[event.key];
    if (event.target !== input || event.isComposing || (!move && event.key !== 'Enter')) return;
    event.preventDefault();
    void updated.then(() => (move ? select((selected + move + hits.length) % hits.length) : choose(hits[selected])));
  });
}
