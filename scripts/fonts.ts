// The self-hosted fonts: each cut by script, so that a page loads only the parts that its text needs.
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { cutFont, familyFile, rangesOf, scripts } from './font-files.ts';

const { resolve } = createRequire(import.meta.url);

const families = [
  { role: 'sans', name: 'Inter', folder: 'inter', italic: true },
  { role: 'serif', name: 'Source Serif', folder: 'source-serif-4' },
  { role: 'mono', name: 'JetBrains Mono', folder: 'jetbrains-mono' },
];

/** Arrows, operators, boxes and shapes, which the text fonts lack and a bare machine may not have. */
const symbols = '2070-209F,2190-22FF,2500-25FF,2605-2606,2610-2612,26A0,2713-2718,27F5-27FF';
const cuts = [
  { name: 'Lectern Symbols', source: 'DejaVuSans', ranges: symbols },
  { name: 'Lectern Symbols Mono', source: 'DejaVuSansMono', ranges: symbols },
  {
    name: 'Lectern Math',
    source: 'DejaVuMathTeXGyre',
    ranges: '20-7E,A0-FF,2C6-33F,391-3F5,2010-23FF,27E6-27FF,2A00-2AFF,1D400-1D56B,1D6E2-1D71B',
  },
];

interface Face {
  name: string;
  file: string;
  /** Whether every page preloads it. */
  early?: boolean;
  /** Its other descriptors, as CSS. */
  rest: string;
}

interface Fonts {
  /** The `@font-face` rules, for a value of `font-display`. */
  css: (display: string) => string;
  /** The files that every page preloads, by role. */
  preloaded: Record<string, string>;
}

/** Gives each font file to `emit`, which writes it and returns its name. */
export async function buildFonts(
  emit: (name: string, content: string | Uint8Array) => string,
  cache: string,
): Promise<Fonts> {
  const faces: Face[] = [];
  const preloaded: Fonts['preloaded'] = {};
  const licences: Buffer[] = [];
  for (const { role, name, folder, italic } of families) {
    const read = (path: string): Buffer => familyFile(folder, path);
    const ranges = rangesOf(folder);
    licences.push(read('LICENSE'));
    for (const script of scripts) {
      for (const style of italic && script.startsWith('latin') ? ['normal', 'italic'] : ['normal']) {
        const file = emit(`${folder}-${script}-${style}.woff2`, read(`files/${folder}-${script}-wght-${style}.woff2`));
        const early = script === 'latin' && style === 'normal';
        if (early) preloaded[role] = file;
        faces.push({
          name,
          file,
          early,
          rest: `font-style:${style};font-weight:100 900;unicode-range:${ranges[script]}`,
        });
      }
    }
  }
  for (const each of cuts) {
    const whole = readFileSync(resolve(`dejavu-fonts-ttf/ttf/${each.source}.ttf`));
    const font = await cutFont(whole, each.ranges, { targetFormat: 'woff2' }, cache);
    const file = emit(`${each.name.toLowerCase().replaceAll(' ', '-')}.woff2`, font);
    faces.push({ name: each.name, file, rest: `unicode-range:${each.ranges.replace(/^|(?<=,)/g, 'U+')}` });
  }
  licences.push(
    readFileSync(resolve('dejavu-fonts-ttf/LICENSE')),
    ...['reveal.js', 'fitty'].map((name) => readFileSync(join(resolve(name), '../../LICENSE'))),
  );
  emit('licences.txt', licences.join('\n\n'));
  const css = (display: string): string =>
    faces
      .map(
        ({ name, file, early, rest }) =>
          `@font-face{font-family:"${name}";src:url(${file});font-display:${early || display === 'block' ? display : 'swap'};${rest}}`,
      )
      .join('');
  return { css, preloaded };
}
