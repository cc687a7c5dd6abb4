/** Calls back when the browser starts to lay out the page for print, and when it has finished. */
export function onPrinting(listener: (isPrinting: boolean) => void): void {
  // A presentation copies its slides when printing starts. Capturing puts this listener before its own.
  addEventListener('beforeprint', () => listener(true), true);
  addEventListener('afterprint', () => listener(false));
  // A preview of the print styles sends neither event.
  matchMedia('print').addEventListener('change', ({ matches }) => listener(matches));
}
