import Reveal from 'reveal.js';
import type { Island } from '../../page/client/islands/hydrated.ts';
import { parts } from './parts.ts';

/** A browser reuses a picture without asking the server for as long as the page holds on to it. */
const held: HTMLImageElement[] = [];

function loadPictures(stage: Element): Promise<void>[] {
  for (const slide of Reveal.getSlides()) Reveal.loadSlide(slide);
  const pictures = [...stage.querySelectorAll('img')];
  for (const picture of pictures) picture.loading = 'eager';
  const styles = [stage, ...stage.querySelectorAll('[style], style')].map((element) =>
    element.matches('style')
      ? element.textContent.replace(/@import[^;]*|@font-face[^}]*/g, '')
      : element.getAttribute('style'),
  );
  const urls = [...styles.join().matchAll(/url\(\s*(["']?)(?!["']?(?:#|data:))(.+?)\1\s*\)/g)].map(
    (match) => match[2]!,
  );
  for (const src of new Set(urls)) held.push(Object.assign(new Image(), { src }));
  return [...pictures, ...held]
    .filter((picture) => !picture.complete)
    .map(
      (picture) =>
        new Promise((done) => ['load', 'error'].forEach((end) => picture.addEventListener(end, () => done()))),
    );
}

/** Each font comes in parts, and only those that hold a character of this deck are loaded. */
function loadFonts(stage: Element): Promise<unknown>[] {
  // The style sheets add a few characters of their own.
  const text = [...new Set(`${stage.textContent}…−×`)].join('');
  const slanted = stage.querySelector(
    'em, i, cite, dfn, var, address, style, [style*=italic], [class*=italic], [font-style]',
  );
  return [...document.fonts]
    .filter(
      ({ family, style }) =>
        (style === 'normal' || slanted) && (!family.includes('Lectern Math') || stage.querySelector('math')),
    )
    .map(({ family, style, weight }) =>
      document.fonts.load(`${style} ${weight.split(' ')[0]} 1em "${family.replaceAll('"', '')}"`, text),
    );
}

/** An island may hydrate only when its slide shows. */
function loadIslands(stage: Element): Promise<unknown>[] {
  return [...stage.querySelectorAll<Island>('astro-island')].map(async (island) => {
    await customElements.whenDefined('astro-island');
    return island.preloadCode();
  });
}

/** Fetches all that the rest of the talk may need, then sets `data-offline="ready"` on the root. */
export async function prepareForOffline(): Promise<void> {
  const stage = Reveal.getRevealElement()!.parentElement!;
  await Promise.allSettled([
    ...Object.values(parts).map((load) => load()),
    ...loadFonts(stage),
    ...loadPictures(stage),
    ...loadIslands(stage),
  ]);
  document.documentElement.dataset.offline = 'ready';
}
