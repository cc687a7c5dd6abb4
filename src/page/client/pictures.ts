/** Lets a reader enlarge pictures and diagrams. Only a page that has some loads the code for it. */
export function offerPictures(): void {
  const all = document.querySelectorAll<HTMLImageElement | SVGSVGElement>('.prose :is(img, svg[role=img])');
  // A tap on these already means something else.
  const pictures = [...all].filter((picture) => !picture.closest('a, button, summary, label, astro-island, [usemap]'));
  if (pictures.length === 0) return;
  import('./enlarge.ts').then(({ offerEnlarging }) => offerEnlarging(pictures)).catch(() => undefined);
}
