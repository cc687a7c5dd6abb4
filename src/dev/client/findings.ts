// Under `dev --check`, shows what `check` finds in this document. The findings come when they are ready.
/// <reference types="vite/client" />
import { findingEvents, type Findings } from '../findings/finding.ts';
import { showOnPage } from './findings-on-page.ts';
import { showOnSlides } from './findings-on-slides.ts';
import './findings.css';

export function showFindings(): void {
  const hot = import.meta.hot;
  if (!hot || /speaker|print/.test(location.search)) return;
  const show = document.querySelector('.stage .slides') ? showOnSlides : showOnPage;
  let findings: Findings = { list: [], notices: [] };

  const draw = (): void => {
    for (const element of document.querySelectorAll('[data-finding-note]')) element.remove();
    for (const element of document.querySelectorAll('[data-finding]')) element.removeAttribute('data-finding');
    if (findings.list.length > 0 || findings.notices.length > 0) show(findings);
  };

  hot.on(findingEvents.update, (next: Findings) => {
    if (JSON.stringify(next) === JSON.stringify(findings)) return;
    findings = next;
    draw();
  });
  // A save that patches the slides sends `slidechanged` too.
  for (const event of ['ready', 'slidechanged']) document.addEventListener(event, draw);
  hot.send(findingEvents.follow, location.pathname);
}
