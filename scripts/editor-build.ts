// Bundles the editor of live Java. It has a folder of its own, which only a site with live code blocks publishes.
import { hash } from 'node:crypto';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { bundle, Features } from 'lightningcss';
import { build } from 'rolldown';
import { addLightDarkFallback } from './light-dark-fallback.ts';
import { licences } from './node-build.ts';

/** Writes the files into `out`, and the names of the two scripts and the style sheet into `${out}.json`. */
export async function buildEditor(root: string, out: string): Promise<void> {
  const { output } = await build({
    input: { main: join(root, 'src/live/client/main.ts') },
    platform: 'browser',
    plugins: [licences],
    preserveEntrySignatures: 'allow-extension',
    output: { dir: out, minify: true, entryFileNames: '[name]-[hash].js', chunkFileNames: '[name]-[hash].js' },
  });
  const loader = await build({
    input: { live: join(root, 'src/live/client/index.ts') },
    platform: 'browser',
    transform: { define: { LIVE_MAIN: JSON.stringify(`./${output[0].fileName}`) } },
    external: [`./${output[0].fileName}`],
    makeAbsoluteExternalsRelative: false,
    output: { dir: out, minify: true, entryFileNames: '[name]-[hash].js' },
  });

  const { code } = bundle({
    filename: join(root, 'src/live/styles/index.css'),
    minify: true,
    include: Features.Nesting,
  });
  const css = addLightDarkFallback(code.toString());
  const styles = `live-${hash('sha1', css).slice(0, 8)}.css`;
  writeFileSync(join(out, styles), css);
  writeFileSync(`${out}.json`, JSON.stringify({ loader: loader.output[0].fileName, main: output[0].fileName, styles }));
}
