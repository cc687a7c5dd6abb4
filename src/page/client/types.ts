/** Lets a reader point at, tap or step through the names of Java code blocks. The rest loads on first use. */
export function offerTypes(): void {
  const blocks = document.querySelectorAll<HTMLElement>('.listing[data-types] pre.shiki');
  if (blocks.length === 0) return;
  // One stop for a code block, as on a page, and the arrow keys go from name to name.
  for (const block of blocks) block.tabIndex = 0;
  const handOver = (event: Event): void => {
    const block = (event.target as Element).closest?.<HTMLElement>('.listing[data-types] pre.shiki');
    if (block) import('./type-tip.ts').then((tip) => tip.respond(event, block)).catch(() => undefined);
  };
  for (const type of ['pointermove', 'pointerup', 'focusin']) document.addEventListener(type, handOver);
}
