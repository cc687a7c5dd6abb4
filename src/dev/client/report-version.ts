/// <reference types="vite/client" />
import { catchUpEvent } from '../catch-up-event.ts';

/** Tells the server which version this page shows, since a save may have come before the page was connected. */
export function reportVersion(): void {
  const hot = import.meta.hot;
  const script = document.querySelector<HTMLElement>('script[data-dev-version]');
  if (!hot || !script) return;
  hot.on(catchUpEvent, () => {
    script.dataset.connected = 'true';
  });
  hot.send(catchUpEvent, script.dataset.devVersion);
}
