// Bundles the browser's scripts, style sheets and fonts, under names that change with their content.
import { createHash } from 'node:crypto';
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { bundleAsync, Features } from 'lightningcss';
import { build } from 'rolldown';
import { buildFonts } from './fonts.ts';
import { addLightDarkFallback } from './light-dark-fallback.ts';
import { buildPictureFonts } from './picture-fonts.ts';
import { rehearsalSource } from './rehearsal-source.ts';
import { optionalRevealCss, trimRevealCss } from './reveal-css.ts';
import { revealSource } from './reveal-source.ts';

const { resolve } = createRequire(import.meta.url);

// A page shows its text at once and never swaps its fonts; a slide waits for them, because it is measured.
const views = [
  { view: 'site', folder: 'page', display: 'optional' },
  { view: 'present', folder: 'present', display: 'block' },
];

/** Writes the files into `out`, their names into `${out}.json`, and the script of an exported deck beside it. */
export async function buildClient(root: string, out: string): Promise<void> {
  mkdirSync(out, { recursive: true });
  const emit = (name: string, content: string | Uint8Array): string => {
    const file = name.replace(/\.(?=\w+$)/, `-${createHash('sha1').update(content).digest('hex').slice(0, 8)}.`);
    writeFileSync(join(out, file), content);
    return file;
  };
  const fontCache = join(root, 'node_modules/.cache/lectern-fonts');
  const fonts = await buildFonts(emit, fontCache);
  await buildPictureFonts(join(out, '../picture-fonts'), fontCache);
  const names = { ...fonts.preloaded };
  for (const { view, folder, display } of views) {
    const { code } = await bundleAsync({
      filename: join(root, `src/${folder}/styles/index.css`),
      minify: true,
      // Safari reads all nested rules only from 17.2.
      include: Features.Nesting,
      resolver: {
        resolve: (name, from) => (name.startsWith('.') ? join(from, '..', name) : resolve(name)),
        read: (file) => (file === resolve('reveal.js/reveal.css') ? trimRevealCss : String)(readFileSync(file, 'utf8')),
      },
    });
    names[`${view}.css`] = emit(`${view}.css`, addLightDarkFallback(code.toString()) + fonts.css(display));
    const { output } = await build({
      input: { [view]: join(root, `src/${folder}/client/index.ts`) },
      platform: 'browser',
      plugins: [revealSource, rehearsalSource],
      preserveEntrySignatures: false,
      output: { dir: out, minify: true, entryFileNames: '[name]-[hash].js', chunkFileNames: '[name]-[hash].js' },
    });
    names[`${view}.js`] = output[0].fileName;
  }
  // These run while the page is still being read, so they are classic scripts.
  for (const name of ['start', 'redirect']) {
    const { output } = await build({
      input: join(root, `src/page/client/early/${name}.ts`),
      platform: 'browser',
      write: false,
      output: { format: 'iife', minify: true },
    });
    names[`${name}.js`] = emit(`${name}.js`, output[0].code);
  }
  const islands = await build({
    input: join(root, 'src/page/client/islands/index.ts'),
    platform: 'browser',
    write: false,
    transform: { define: { 'process.env.NODE_ENV': '"production"' } },
    output: { minify: true, banner: '/*! Holds code of Astro, under the MIT licence. */' },
  });
  names['islands.js'] = emit('islands.js', islands.output[0].code);
  const extras = optionalRevealCss(readFileSync(resolve('reveal.js/reveal.css'), 'utf8'));
  names['reveal-extras.css'] = emit('reveal-extras.css', `@layer reveal{${extras}}`);
  writeFileSync(`${out}.json`, JSON.stringify(names));
  // An exported file can load nothing, so its script holds the parts that a site loads on first use.
  await build({
    input: join(root, 'src/present/client/index.ts'),
    platform: 'browser',
    plugins: [revealSource, rehearsalSource],
    preserveEntrySignatures: false,
    output: { file: join(out, '../standalone/present.js'), minify: true, codeSplitting: false },
  });
  // What `lectern export` runs in its browser.
  await build({
    input: join(root, 'src/export/client/index.ts'),
    platform: 'browser',
    output: { file: join(out, '../standalone/export.js'), format: 'iife', name: 'tools' },
  });
}
