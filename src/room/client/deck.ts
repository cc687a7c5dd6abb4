import type { Session } from '../../present/protocol/session.ts';

/** Calls back once the presentation has started, and has gone to its first place. */
export function whenDeckIsReady(start: (talk: Session) => void): void {
  const call = (): void => void setTimeout(() => window.lecternStage && start(window.lecternStage.talk));
  // `Reveal.isReady()` is true a moment before the event, and so before Lectern's own start.
  if (document.querySelector('.reveal.ready')) call();
  else document.addEventListener('ready', call, { once: true });
}

export function icon(path: string): SVGElement {
  const svg = document.createElementNS('http://www.w3.org/2000/svg', 'svg');
  svg.setAttribute('class', 'icon');
  svg.setAttribute('viewBox', '0 0 24 24');
  svg.ariaHidden = 'true';
  svg.appendChild(document.createElementNS(svg.namespaceURI, 'path')).setAttribute('d', path);
  return svg;
}

export const icons = {
  previous: 'M14.5 6l-6 6 6 6',
  next: 'M9.5 6l6 6-6 6',
  blackout: 'M3 5h18v14H3zM3 19L21 5',
  code: 'M4 4h6v6H4zM14 4h6v6h-6zM4 14h6v6H4zM14 14h2v2h-2zM18 18h2v2h-2z',
  phone: 'M7 3h10v18H7zM11 18h2',
};
