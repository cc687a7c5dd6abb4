import type { Session } from '../../present/protocol/session.ts';

/** Calls back once the presentation has started, and has gone to its first place. */
export function whenDeckIsReady(start: (talk: Session) => void): void {
  const call = (): void => void setTimeout(() => window.lecternStage && start(window.lecternStage.talk));
  // `Reveal.isReady()` is true a moment before the event, and so before Lectern's own start.
  if (document.querySelector('.reveal.ready')) call();
  else document.addEventListener('ready', call, { once: true });
}
