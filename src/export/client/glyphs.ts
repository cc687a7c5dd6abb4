const size = 24;
/** No font has a glyph for this, so it is drawn as the sign for a missing one. */
const absent = '\u{10FFFF}';
/** Characters that draw nothing of their own, and those that every font has. */
const plain = /[\p{C}\p{Z}\p{M}!-~]/u;

/** The characters on the sheets that no font of this machine can draw. */
export function missingGlyphs(): string[] {
  const context = new OffscreenCanvas(2 * size, 2 * size).getContext('2d', { willReadFrequently: true })!;
  const drawings = new Map<string, string>();
  const drawingOf = (character: string, font: string): string => {
    const known = drawings.get(character + font);
    if (known !== undefined) return known;
    context.font = font;
    context.clearRect(0, 0, 2 * size, 2 * size);
    context.fillText(character, size / 2, size * 1.4);
    const { data } = context.getImageData(0, 0, 2 * size, 2 * size);
    const drawing = data.some(Boolean) ? data.join() : '';
    drawings.set(character + font, drawing);
    return drawing;
  };
  const missing = new Set<string>();
  const walker = document.createTreeWalker(document.body, NodeFilter.SHOW_TEXT);
  for (let node; (node = walker.nextNode());) {
    const unusual = [...node.textContent!].filter((character) => !plain.test(character));
    if (!unusual.length || !node.parentElement?.checkVisibility({ visibilityProperty: true })) continue;
    const { fontFamily, fontStyle, fontWeight } = getComputedStyle(node.parentElement);
    const font = `${fontStyle} ${fontWeight} ${size}px ${fontFamily}`;
    for (const character of unusual)
      if (['', drawingOf(absent, font)].includes(drawingOf(character, font))) missing.add(character);
  }
  return [...missing];
}
