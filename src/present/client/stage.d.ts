import type { Session } from '../protocol/session.ts';

declare global {
  interface Window {
    /** What a presentation lends to scripts that are bundled apart from its own. A page has none. */
    lecternStage?: { talk: Session; fit: (slide: HTMLElement) => number };
  }
}
