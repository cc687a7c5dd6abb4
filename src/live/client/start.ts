// Finds a runner, and gives each live block on show its buttons.
import type { LivePage } from '../../model/live-page.ts';
import { h } from '../../present/client/dom.ts';
import { BlockView } from './block-view.ts';
import { Endpoint } from './endpoint.ts';
import { addCheck } from './exercise.ts';
import { LiveDocument } from './live-document.ts';
import { Playground } from './playground.ts';
import { type Runner, watcher } from './runner.ts';
import { tendSlides } from './slides.ts';
import { TraceView } from './trace-view.ts';
import { Views } from './views.ts';
import { t, takeWordsFrom } from './words.ts';

/** `script` is the loader's element. If nothing can run its code, this returns the line that says why. */
export async function startLiveJava(script: HTMLElement): Promise<string | undefined> {
  const page = await fetchPage(script);
  takeWordsFrom(page);

  const endpoint = new Endpoint(page.base);
  const status = page.isWatched ? undefined : await endpoint.status();
  const runners: Runner[] = status?.runner === 'ready' ? [endpoint] : [];
  if (page.isWatched) runners.push(watcher);
  const playground = runners.length === 0 && page.playground && new Playground(page.playground);
  if (playground) runners.push(playground);
  if (runners.length === 0) return t(status?.runner === 'no-jdk' ? 'needsJdk' : 'howToRun');

  await loadStyles(page.styles);
  if (playground) document.querySelector('figure[data-live]')?.closest('.prose')?.append(playground.credit());
  const live = new LiveDocument(page, runners);
  const views = new Views((figure) => {
    const block = live.block(figure.dataset.live ?? '');
    if (!block) return undefined;
    if (figure.matches('.trace')) return new TraceView(figure, block);
    const view = new BlockView(figure, block);
    if (figure.dataset.exercise) addCheck(view, figure.dataset.exercise);
    return view;
  });
  if (window.lecternStage) tendSlides(views);

  // When `dev` replaces slides without a reload, it names their new `LivePage` too.
  const refresh = async (): Promise<void> => {
    live.show(await fetchPage(script));
    views.update();
  };
  new MutationObserver(() => void refresh()).observe(script, { attributeFilter: ['data-live-page'] });
  return undefined;
}

async function fetchPage(script: HTMLElement): Promise<LivePage> {
  const response = await fetch(script.dataset.livePage ?? '');
  return (await response.json()) as LivePage;
}

function loadStyles(href: string): Promise<unknown> {
  const link = document.head.appendChild(h('link', { rel: 'stylesheet', href }));
  return new Promise((resolve, reject) => {
    link.onload = resolve;
    link.onerror = reject;
  });
}
