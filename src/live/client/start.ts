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

  const runner = await findRunner(page);
  if (typeof runner === 'string') return runner;

  await loadStyles(page.styles);
  if (runner instanceof Playground)
    document.querySelector('figure[data-live]')?.closest('.prose')?.append(runner.credit());
  const live = new LiveDocument(page, runner);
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

/** What runs the page's Java, or else the line that says why nothing can. */
async function findRunner(page: LivePage): Promise<Runner | string> {
  if (page.isWatched) return watcher;
  const endpoint = new Endpoint(page.base);
  const status = await endpoint.status();
  if (status.runner === 'ready') return endpoint;
  if (page.playground) return new Playground(page.playground);
  return t(status.runner === 'no-jdk' ? 'needsJdk' : 'howToRun');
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
