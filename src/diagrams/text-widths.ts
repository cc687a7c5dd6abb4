// Diagrams are laid out without a browser, so the widths of the default font's letters come from a table.
import type { FontTable } from 'mermaid';

/**
 * Inter at the weights 400 and 700, in thousandths of the font size. Each character from U+20 to U+7E and from U+A0 to
 * U+FF has two digits in base 36.
 */
export const inter = {
  format: 1,
  family: 'Inter',
  ascent: 969,
  descent: 241,
  lineGap: 0,
  regular:
    '7t80cyhlhurahw8ca5a5dxie80cs80a0hjbbgyh6hyghh8fqh7h8808eieieiee7quj6i6kak2gpgekqkn7hfviofpp3kxl9hrl9hwhuhykoj6rdiyivhha5a0a5d3co8zfmh0fvh0g7aah1gf6q6qf96qocgfgoh0h0ageo93gffmmqf6fmfcbu99buie7t80fvgzk5fa7ifsgfpecmg7iei8iidacoiecace8zgagr807g8gdeg7manjoie7j6j6j6j6j6j6rmkagpgpgpgp7h7h7h7hkfkxl9l9l9l9l9iel9kokokokoivhoh4fmfmfmfmfmfmphfvg7g7g7g76q6q6q6qg7gfgogogogogoiegogfgfgfgffmh0fm',
  bold: '6l9efci1i7s8io9fahahfjiv9ad09aasiqbzhihyishai1g6i3i19a9jivivivfks8kriekkk2gvgbkukr7tg8jzfppwl6lfi0lli9i7ijkckrsukikbigahasahdjd8a5g5higchigkb2hkhb7j7jg47jpdhbh1hihibbfka6hbgonmg4gqfxd1acd1iv6l9egchrl6fu9ffshbpecwicivi8iec7crivcsd4a5hggn9aa499dmicniohpkfkkrkrkrkrkrkrsekkgvgvgvgv7t7t7t7tl4l6lflflflflfivlfkckckckckbili9g5g5g5g5g5g5pagcgkgkgkgk7j7j7j7jgnhbh1h1h1h1h1ivh1hbhbhbhbgqhigq',
} satisfies FontTable;

/** Chinese, Japanese and Korean letters and emoji come after this, and are as wide as they are high. */
const firstSquareCharacter = 0x2e80;

/** The width of a text in Inter, in multiples of the font size. */
export function widthOf(text: string, isBold: boolean): number {
  const table = isBold ? inter.bold : inter.regular;
  let width = 0;
  for (const character of text) {
    const code = character.codePointAt(0) ?? 0;
    const index = code < 0x7f ? code - 0x20 : code - 0xa0 + 0x5f;
    const digits = table.substring(2 * index, 2 * index + 2);
    if (digits) width += Number.parseInt(digits, 36) / 1000;
    else width += code < firstSquareCharacter ? 0.65 : 1;
  }
  return width;
}
