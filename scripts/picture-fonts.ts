// The fonts of the social pictures. Pango cannot read WOFF2, so these are plain copies of the pages' fonts in one weight.
import { cpSync, existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { charactersOf, scripts } from './fonts.ts';

const { resolve } = createRequire(import.meta.url);

const weights = { inter: 550, 'source-serif-4': 650 };

export async function buildPictureFonts(out: string, cache: string): Promise<void> {
  mkdirSync(cache, { recursive: true });
  for (const [folder, weight] of Object.entries(weights)) {
    const read = (path: string): Buffer =>
      readFileSync(join(resolve(`@fontsource-variable/${folder}/package.json`), '..', path));
    const { version } = JSON.parse(read('package.json').toString()) as { version: string };
    const ranges = JSON.parse(read('unicode.json').toString()) as Record<string, string>;
    for (const script of scripts) {
      const stored = join(cache, `${folder}-${version}-${script}-${weight}.ttf`);
      if (!existsSync(stored)) {
        const { default: subsetFont } = await import('subset-font');
        const source = read(`files/${folder}-${script}-wght-normal.woff2`);
        const text = charactersOf(ranges[script]!.replaceAll('U+', ''));
        writeFileSync(
          stored,
          await subsetFont(source, text, { targetFormat: 'sfnt', variationAxes: { wght: weight } }),
        );
      }
      cpSync(stored, join(out, `${folder}-${script}.ttf`));
    }
  }
}
