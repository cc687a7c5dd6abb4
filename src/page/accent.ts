type Rgb = number[];

const rgbOf = (hex: string): Rgb =>
  (hex.length === 4 ? hex.replace(/\w/g, '$&$&') : hex).match(/\w\w/g)!.map((pair) => Number.parseInt(pair, 16));

function luminance(rgb: Rgb): number {
  const [r, g, b] = rgb.map((value) => (value <= 10 ? value / 3294.6 : ((value / 255 + 0.055) / 1.055) ** 2.4));
  return 0.2126 * r! + 0.7152 * g! + 0.0722 * b!;
}

/** The colour, moved towards black or white until text in it has the contrast on the background. */
function readable(colour: string, background: string, contrast: number): string {
  const behind = luminance(rgbOf(background)) + 0.05;
  const target = behind > 0.5 ? 0 : 255;
  for (let share = 0; ; share += 0.02) {
    const rgb = rgbOf(colour).map((value) => Math.round(value + (target - value) * Math.min(1, share)));
    const ratio = (luminance(rgb) + 0.05) / behind;
    if (Math.max(ratio, 1 / ratio) >= contrast)
      return `#${rgb.map((value) => value.toString(16).padStart(2, '0')).join('')}`;
  }
}

/** The backgrounds are the tinted ones of tokens.css that give text the least contrast. */
export function accentCss(accent: string): string {
  const variables = [
    `--brand:${accent}`,
    `--lectern-accent-light:${readable(accent, '#e9e2d6', 4.5)}`,
    `--lectern-accent-dark:${readable(accent, '#2c313b', 5.5)}`,
    `--accent-deep:${readable(accent, '#ffffff', 7.5)}`,
  ];
  return `@layer accent{:root{${variables.join(';')}}}`;
}
