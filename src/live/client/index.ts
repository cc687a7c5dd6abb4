// The loader of live Java. It is all that a reader without a runner downloads, so it has to stay tiny.
import { showHint } from './hint.ts';
import { storedKey } from './key.ts';

const script = document.querySelector<HTMLElement>('script[data-live-page]');
const hint = script?.dataset.hint ?? '';
const isPrintView = /print-pdf|view=print/i.test(location.search);

async function load(): Promise<void> {
  if (!script || !storedKey()) return showHint(hint);
  const { startLiveJava } = await import('./start.ts');
  const obstacle = await startLiveJava(script);
  if (obstacle) showHint(obstacle);
}

if (!isPrintView) load().catch(() => showHint(hint));
