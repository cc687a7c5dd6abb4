// Reads the font packages, and cuts fonts down.
import { hash } from 'node:crypto';
import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import type subsetFont from 'subset-font';

const { resolve } = createRequire(import.meta.url);

// Where ranges overlap, the last one wins.
export const scripts = ['cyrillic', 'greek', 'vietnamese', 'latin-ext', 'latin'];

export const familyFile = (family: string, path: string): Buffer =>
  readFileSync(join(resolve(`@fontsource-variable/${family}/package.json`), '..', path));

/** The Unicode ranges of each script. */
export const rangesOf = (family: string): Record<string, string> =>
  JSON.parse(familyFile(family, 'unicode.json').toString()) as Record<string, string>;

/** All the characters of ranges like `20-7E,A0` or `U+20-7E`. */
function charactersOf(ranges: string): string {
  let text = '';
  for (const range of ranges.replaceAll('U+', '').split(',')) {
    const [from = 0, to = from] = range.split('-').map((hex) => Number.parseInt(hex, 16));
    for (let point = from; point <= to; point++) text += String.fromCodePoint(point);
  }
  return text;
}

/** A font with only the characters of `ranges`. Cutting is slow, so the result is kept in the folder `cache`. */
export async function cutFont(
  font: Buffer,
  ranges: string,
  options: Parameters<typeof subsetFont>[2],
  cache: string,
): Promise<Buffer> {
  const file = join(cache, hash('sha1', JSON.stringify([hash('sha1', font), ranges, options])));
  if (!existsSync(file)) {
    const bytes = await (await import('subset-font')).default(font, charactersOf(ranges), options);
    mkdirSync(cache, { recursive: true });
    writeFileSync(file, bytes);
  }
  return readFileSync(file);
}
