// Bundles the room's scripts and styles. They have a folder of their own, which no site publishes.
import { copyFileSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { bundle, Features } from 'lightningcss';
import { build } from 'rolldown';
import { addLightDarkFallback } from './light-dark-fallback.ts';

export async function buildRoom(root: string, out: string): Promise<void> {
  for (const name of ['stage', 'audience', 'remote', 'waiting']) {
    await build({
      input: join(root, `src/room/client/${name}.ts`),
      platform: 'browser',
      // They work on the deck that the presentation's own script has started.
      resolve: { alias: { 'reveal.js': join(root, 'src/room/client/reveal.ts') } },
      output: { file: join(out, `${name}.js`), minify: true, codeSplitting: false },
    });
    const filename = join(root, `src/room/styles/${name}.css`);
    const { code } = bundle({ filename, minify: true, include: Features.Nesting });
    writeFileSync(join(out, `${name}.css`), addLightDarkFallback(code.toString()));
  }
  // The waiting page belongs to no site, so it brings its own fonts.
  const fonts = JSON.parse(readFileSync(join(out, '../client.json'), 'utf8')) as Record<'sans' | 'serif', string>;
  for (const font of ['sans', 'serif'] as const)
    copyFileSync(join(out, '../client', fonts[font]), join(out, `${font}.woff2`));
}
