// The fonts of the social pictures. Pango cannot read WOFF2, so these are plain copies of the pages' fonts in one weight.
import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { cutFont, familyFile, rangesOf, scripts } from './font-files.ts';

const weights = { inter: 550, 'source-serif-4': 650 };

export async function buildPictureFonts(out: string, cache: string): Promise<void> {
  mkdirSync(out, { recursive: true });
  for (const [family, wght] of Object.entries(weights))
    for (const script of scripts) {
      const variable = familyFile(family, `files/${family}-${script}-wght-normal.woff2`);
      const options = { targetFormat: 'sfnt', variationAxes: { wght } } as const;
      writeFileSync(
        join(out, `${family}-${script}.ttf`),
        await cutFont(variable, rangesOf(family)[script]!, options, cache),
      );
    }
}
