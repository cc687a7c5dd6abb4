import Reveal from 'reveal.js';
import { openFinder } from './finder.ts';
import { openKeyList } from './key-list.ts';
import { isTaken, keyOf } from './keys.ts';
import { toggleOverview } from './overview.ts';
import { parts } from './parts.ts';
import { nextTheme } from './theme.ts';

interface Command {
  /** Values of `KeyboardEvent.key`, in lower case. reveal.js has the keys of the commands that list none. */
  keys?: string[];
  /** `doc` is that of the window in which the command was given. */
  run(doc: Document): unknown;
}

const commands: Record<string, Command> = {
  previous: { run: () => Reveal.prev() },
  next: { run: () => Reveal.next() },
  blackout: { run: () => Reveal.togglePause() },
  overview: { keys: ['o', 'escape'], run: (doc) => toggleOverview(doc) },
  jump: { keys: ['g'], run: (doc) => openFinder(doc, 'jump') },
  search: { keys: ['/'], run: (doc) => openFinder(doc, 'search') },
  speaker: {
    keys: ['s'],
    run: async (doc) => doc === document && (await parts.speaker()).openSpeakerWindow(listenForCommands),
  },
  pen: { keys: ['d'], run: async (doc) => (await parts.ink()).toggleTool(doc, 'pen') },
  laser: { keys: ['x'], run: async (doc) => (await parts.ink()).toggleTool(doc, 'laser') },
  undo: { keys: ['z'], run: async () => (await parts.ink()).undo() },
  clear: { keys: ['c'], run: async () => (await parts.ink()).clear() },
  theme: { keys: ['t'], run: nextTheme },
  fullscreen: {
    keys: ['f'],
    run: (doc) => (doc.fullscreenElement ? doc.exitFullscreen() : doc.documentElement.requestFullscreen?.()),
  },
  read: { keys: ['r'], run: (doc) => doc.querySelector<HTMLElement>('[data-read]')?.click() },
  keys: { keys: ['?', 'f1'], run: openKeyList },
};

function actionFor(event: KeyboardEvent, doc: Document): (() => unknown) | undefined {
  const key = keyOf(event);
  if (event.ctrlKey || event.metaKey) return key === 'f' && !event.altKey ? () => openFinder(doc, 'search') : undefined;
  if (event.altKey) return undefined;
  if (/^[1-9]$/.test(key)) return () => openFinder(doc, 'jump', key);
  const { tool } = doc.documentElement.dataset;
  // Escape first undoes whatever stands between the audience and the slide.
  const name = key === 'escape' && (Reveal.isPaused() ? 'blackout' : tool);
  const command = name ? commands[name] : Object.values(commands).find(({ keys }) => keys?.includes(key));
  return command && (() => command.run(doc));
}

export function listenForCommands(doc: Document): void {
  doc.addEventListener(
    'keydown',
    (event) => {
      // A dialog that has just closed keeps the focus until the next frame.
      (event.target as Element).closest?.('dialog:not([open])')?.remove();
      const action = !isTaken(event) && actionFor(event, doc);
      if (!action) return;
      event.preventDefault();
      if (!event.repeat) action();
    },
    true,
  );
  doc.addEventListener('click', (event) => {
    const control = (event.target as Element).closest?.<HTMLElement>('nav.toolbar [data-command]');
    if (!control) return;
    // After a click, Space must go on to the next slide, not press the button again.
    if (event.detail) control.blur();
    commands[control.dataset.command!]!.run(doc);
  });
  for (const control of document.querySelectorAll<HTMLElement>('nav.toolbar [data-command]')) {
    const key = commands[control.dataset.command!]!.keys?.[0]!.toUpperCase();
    control.title = control.ariaLabel + (key ? ` (${key})` : '');
  }
}
