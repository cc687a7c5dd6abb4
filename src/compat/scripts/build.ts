// Copies what other tools' looks need from their published packages, so that a site need not install those.
// The package's build finds this file by its path.
import { copyFileSync, globSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import type { Face } from '../shared/looks/fonts.ts';

/** The fonts of the themes that are built in, and their styles as Fontsource names them. */
const families = {
  lato: ['400-normal', '400-italic', '700-normal', '700-italic', '900-normal'],
  'roboto-mono': ['400-normal', '700-normal'],
  'nunito-sans': ['200-normal', '400-normal', '600-normal'],
  'fira-code': ['400-normal', '600-normal'],
  'pt-serif': ['400-normal', '400-italic', '700-normal', '700-italic'],
  'pt-mono': ['400-normal'],
};
const scripts = ['cyrillic', 'latin-ext', 'latin'];

/** The fonts that come with reveal.js. */
const revealFaces: Face[] = [
  { family: 'League Gothic', file: 'league-gothic.woff', weight: '400', style: 'normal' },
  { family: 'Source Sans Pro', file: 'source-sans-pro-regular.woff', weight: '400', style: 'normal' },
  { family: 'Source Sans Pro', file: 'source-sans-pro-italic.woff', weight: '400', style: 'italic' },
  { family: 'Source Sans Pro', file: 'source-sans-pro-semibold.woff', weight: '600', style: 'normal' },
  { family: 'Source Sans Pro', file: 'source-sans-pro-semibolditalic.woff', weight: '600', style: 'italic' },
];

const read = (...path: string[]): string => readFileSync(join(...path), 'utf8');

/** The sheets of a folder, by their paths without `suffix`. */
function sheetsIn(folder: string, pattern: string, suffix: string): Record<string, string> {
  const names = globSync(pattern + suffix, { cwd: folder }).sort();
  return Object.fromEntries(
    names.map((name) => [name.slice(0, -suffix.length).replaceAll('\\', '/'), read(folder, name)]),
  );
}

function copyFontsource(folder: string, styles: string[], out: string): Face[] {
  const { id, family } = JSON.parse(read(folder, 'metadata.json')) as { id: string; family: string };
  const ranges = JSON.parse(read(folder, 'unicode.json')) as Record<string, string>;
  return scripts
    .filter((script) => script in ranges)
    .flatMap((script) =>
      styles.map((name) => {
        const file = `${id}-${script}-${name}.woff2`;
        const [weight = '', style = ''] = name.split('-');
        copyFileSync(join(folder, 'files', file), join(out, file));
        return { family, file, weight, style, range: ranges[script] };
      }),
    );
}

export function build(root: string, lib: string): void {
  const out = join(lib, 'looks');
  const modules = join(root, 'node_modules');
  // reveal-md is made with reveal.js 5, and version 6 has changed the sizes and fonts of several themes.
  const reveal = join(modules, 'reveal.js-5');
  const write = (name: string, data: unknown): void => writeFileSync(join(out, `${name}.json`), JSON.stringify(data));
  mkdirSync(out, { recursive: true });

  const fontFolders = Object.keys(families).map((id) => join(modules, '@fontsource', id));
  const faces = Object.entries(families).flatMap(([id, styles]) =>
    copyFontsource(join(modules, '@fontsource', id), styles, out),
  );
  for (const file of globSync('dist/theme/fonts/*/*.woff', { cwd: reveal }))
    copyFileSync(join(reveal, file), join(out, basename(file)));
  write('fonts', [...faces, ...revealFaces]);
  write('reveal', sheetsIn(join(reveal, 'dist/theme'), '*', '.css'));
  write('highlight', sheetsIn(join(modules, 'highlight.js/styles'), '**/*', '.min.css'));
  write('resets', { reveal: read(reveal, 'dist/reset.css'), slidev: read(modules, '@unocss/reset/tailwind.css') });

  const revealFonts = globSync('dist/theme/fonts/*', { cwd: reveal })
    .sort()
    .map((folder) => join(reveal, folder));
  const sources = [
    ...fontFolders,
    ...revealFonts,
    reveal,
    join(modules, 'highlight.js'),
    join(modules, '@unocss/reset'),
  ];
  writeFileSync(
    join(out, 'licences.txt'),
    sources
      .map((folder) => read(folder, globSync('[Ll][Ii][Cc][Ee][Nn]*', { cwd: folder })[0] ?? 'package.json'))
      .join('\n\n'),
  );
}
