import type { CanvasTheme } from '../../model/canvas-theme.ts';

export const isSpeakerWindow = new URLSearchParams(location.search).has('speaker');
export const isPrintView = /print-pdf|view=print/i.test(location.search);

/** For a deck that brings its own theme. */
export const canvasTheme = JSON.parse(document.documentElement.dataset.canvas ?? 'null') as CanvasTheme | null;
export const { width, height, margin } = canvasTheme ?? { width: 1280, height: 720, margin: 0 };

export const isCalm = (): boolean => matchMedia('(prefers-reduced-motion: reduce)').matches;

type Store = 'localStorage' | 'sessionStorage';

export function recall<T>(store: Store, key: string): T | undefined {
  try {
    return (JSON.parse(window[store].getItem(`lectern-${key}`)!) as T | null) ?? undefined;
  } catch {
    return undefined;
  }
}

export function remember(store: Store, key: string, value: unknown): void {
  try {
    if (value === undefined) window[store].removeItem(`lectern-${key}`);
    else window[store].setItem(`lectern-${key}`, JSON.stringify(value));
  } catch {
    // Without storage, the value holds until the next reload.
  }
}
