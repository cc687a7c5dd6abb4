/** Whether a CSS `unicode-range` holds a character. An empty one holds all. */
export function rangeTest(ranges: string): (character: string) => boolean {
  const spans = [...(ranges || 'U+0-10FFFF').matchAll(/U\+([\dA-F?]+)(?:-([\dA-F]+))?/gi)].map(
    ([, from, to = from]) =>
      [parseInt(from!.replaceAll('?', '0'), 16), parseInt(to!.replaceAll('?', 'F'), 16)] as const,
  );
  return (character) =>
    spans.some(([from, to]) => from <= character.codePointAt(0)! && character.codePointAt(0)! <= to);
}
