// The loader of live Java. It is all that a reader without a runner downloads, so it has to stay tiny.
import { showHint } from './hint.ts';
import { storedKey } from './key.ts';

const { livePage = '', hint = '' } = document.querySelector<HTMLElement>('script[data-live-page]')?.dataset ?? {};
const isPrintView = /print-pdf|view=print/i.test(location.search);

async function load(): Promise<void> {
  if (!storedKey()) return showHint(hint);
  const { startLiveJava } = await import('./start.ts');
  const obstacle = await startLiveJava(livePage);
  if (obstacle) showHint(obstacle);
}

if (!isPrintView) load().catch(() => showHint(hint));
