import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import type { SocialPicture } from '../../site/assets.ts';
import { Cache } from '../../files/cache.ts';

/** As many as libuv has threads. */
const atOnce = 4;

/** Writes the social pictures into `out`. Only those that the cache lacks are drawn. */
export async function writeSocialPictures(pictures: Map<string, SocialPicture>, out: string): Promise<void> {
  if (!pictures.size) return;
  const cache = new Cache('social');
  const waiting = pictures.entries();
  async function work(): Promise<void> {
    for (const [path, picture] of waiting) {
      const stored = cache.read(path);
      const bytes = stored ?? (await (await import('./draw.ts')).drawPicture(picture));
      if (!stored) cache.write(path, bytes);
      mkdirSync(dirname(join(out, path)), { recursive: true });
      writeFileSync(join(out, path), bytes);
    }
  }
  await Promise.all(Array.from({ length: atOnce }, work));
  cache.prune();
}
