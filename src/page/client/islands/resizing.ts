let isPending = false;

/** Fitting a slide may resize its islands again, which must not happen while the observer is being called. */
const sizes = new ResizeObserver(() => {
  if (isPending) return;
  isPending = true;
  requestAnimationFrame(() => {
    isPending = false;
    document.dispatchEvent(new Event('islandresized'));
  });
});

/** Sends `islandresized` when an island grows or shrinks, so that its slide can be fitted again. */
export function reportResizing(island: Element): void {
  // The island has no box of its own.
  const observeChildren = (): void => {
    for (const child of island.children) sizes.observe(child);
  };
  new MutationObserver(observeChildren).observe(island, { childList: true });
  observeChildren();
}
