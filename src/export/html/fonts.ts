import { rangeTest } from '../../model/unicode-range.ts';

/**
 * The theme's style sheet without the fonts that the presentation cannot show. `content` is all of its markup, text
 * and scripts; `styles` is the author's CSS.
 */
export function withNeededFonts(css: string, content: string, styles: string): string {
  const faces = /@font-face\{[^}]*\}/g;
  const characters = new Set(content + styles + content.toUpperCase());
  const hasItalics = /<(em|i|cite|dfn|var|address)[\s>]/.test(content) || /italic|oblique/.test(styles);
  const hasMath = /<math[\s>]/.test(content);
  // Where the ranges of a family overlap, the last face wins.
  const unclaimed = new Map<string, string[]>();
  const needed = (css.match(faces) ?? []).reverse().filter((face) => {
    const [family, style, range] = ['font-family', 'font-style', 'unicode-range'].map(
      (name) => new RegExp(`${name}:([^;}]*)`).exec(face)?.[1] ?? '',
    ) as [string, string, string];
    if ((style === 'italic' && !hasItalics) || (family.includes('Math') && !hasMath)) return false;
    const before = unclaimed.get(family + style) ?? [...characters];
    const holds = rangeTest(range);
    const after = before.filter((character) => !holds(character));
    unclaimed.set(family + style, after);
    return after.length < before.length;
  });
  return css.replace(faces, (face) => (needed.includes(face) ? face : ''));
}
