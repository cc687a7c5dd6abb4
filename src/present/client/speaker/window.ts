import Reveal from 'reveal.js';
import { t } from '../../../i18n/client.ts';
import { announce } from '../dom.ts';
import { isSpeakerWindow } from '../environment.ts';
import { talk } from '../talk.ts';
import { livePartner } from '../transport.ts';
import { buildOfflineWindow } from './offline-window.ts';
import { showSpeakerView } from './view.ts';

/** Milliseconds. A window that has just opened or reloaded waits no longer than this to be found. */
const pingInterval = 300;

let opened: Window | null = null;
/** Whether a window is on its way, or runs on this one's script: neither reports as a partner. */
let busy = false;

/** Whether a new window could load the deck. The wait is short, since a key press opens windows only for a moment. */
async function isReachable(): Promise<boolean> {
  if (!location.protocol.startsWith('http')) return true;
  const request = fetch(location.pathname, { method: 'HEAD', cache: 'no-store', signal: AbortSignal.timeout(800) });
  return request.then(
    ({ ok }) => ok,
    () => false,
  );
}

/** `listenForCommands` gives its keys to a window that cannot load a script of its own. */
export async function openSpeakerWindow(listenForCommands: (doc: Document) => void): Promise<void> {
  if (isSpeakerWindow) return;
  const existing = livePartner() ?? (busy && !opened?.closed ? opened : undefined);
  if (existing !== undefined) return existing?.focus();
  opened?.close();
  opened = null;
  busy = true;
  const reachable = await isReachable();
  const url = new URL(location.href);
  url.searchParams.set('speaker', '');
  url.search = url.search.replace('speaker=', 'speaker');
  opened = open(reachable ? url : '', '_blank', 'popup,width=1280,height=740');
  if (!opened) {
    busy = false;
    announce(document, t('popUpBlocked'));
  } else if (reachable) {
    setTimeout(() => (busy = false), 3000);
  } else {
    buildOfflineWindow(opened, url, () => (busy = false));
    listenForCommands(opened.document);
  }
}

/** In a window opened with `?speaker`. Its deck goes on keeping the place, out of sight. */
export function takeOverWindow(): void {
  const stage = Reveal.getRevealElement()!.parentElement!;
  const toolbar = document.querySelector('nav.toolbar');
  showSpeakerView(document);
  toolbar?.remove();
  stage.remove();
  setInterval(() => talk.ping(), pingInterval);
  talk.ping();
}
