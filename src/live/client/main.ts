// What the loader loads where Java may run.
import { isPrintView } from '../../present/client/environment.ts';
import { showHint } from './hint.ts';
import { startLiveJava } from './start.ts';

const script = document.querySelector<HTMLElement>('script[data-live-page]');

if (script && !isPrintView) {
  startLiveJava(script).then(
    (obstacle) => obstacle && showHint(obstacle),
    () => showHint(),
  );
}
