// With the network gone, a new window can load nothing. So this window's script runs it, on this window's deck.
import { h } from '../dom.ts';
import { hideLaser } from '../ink.ts';
import { revealMayHandle } from '../keys.ts';
import { showSpeakerView } from './view.ts';

const copies = new Map<string, Promise<string>>();

/** A file as the browser's cache has it, however stale. Failing that, its URL. */
function fromCache(url: string): Promise<string> {
  if (/^(blob:|data:|#)/.test(url)) return Promise.resolve(url);
  const copy = async (): Promise<string> =>
    URL.createObjectURL(await (await fetch(url, { cache: 'force-cache' })).blob());
  if (!copies.has(url))
    copies.set(
      url,
      copy().catch(() => url),
    );
  return copies.get(url)!;
}

async function withCachedUrls(css: string, base: string): Promise<string> {
  const pieces = css.split(/url\("?(?!"?(?:#|data:))([^")]+)"?\)/);
  const swapped = pieces.map(async (piece, index) =>
    index % 2 ? `url("${await fromCache(new URL(piece, base).href)}")` : piece,
  );
  return (await Promise.all(swapped)).join('');
}

function copyStyles(doc: Document): void {
  for (const source of document.head.querySelectorAll<HTMLLinkElement>('style, link[rel=stylesheet]')) {
    const style = doc.head.appendChild(h('style', {}, source.textContent));
    if (!source.sheet || !source.href?.startsWith(location.origin)) continue;
    style.textContent = [...source.sheet.cssRules].map(({ cssText }) => cssText).join('');
    void withCachedUrls(style.textContent, source.href).then((css) => (style.textContent = css));
  }
}

function showCachedPictures(doc: Document): void {
  const swap = async (element: Element): Promise<void> => {
    const style = element.getAttribute('style');
    if (style?.includes('url(')) element.setAttribute('style', await withCachedUrls(style, location.href));
    if (element.matches('img[src]')) element.setAttribute('src', await fromCache((element as HTMLImageElement).src));
  };
  new MutationObserver((records) => {
    for (const { target } of records)
      (target as Element).querySelectorAll('img, [style*="url("]').forEach((each) => void swap(each));
  }).observe(doc.body, { childList: true, subtree: true });
}

/** Makes a speaker window of an empty one. Reloaded, it asks for `url` like any other. */
export function buildOfflineWindow(popup: Window, url: URL, onGone: () => void): void {
  const doc = popup.document;
  doc.open();
  doc.write('<!doctype html><meta name="viewport" content="width=device-width"><body>');
  doc.close();
  popup.history.replaceState(null, '', url);
  const life = new AbortController();
  const copyRoot = (): void => {
    for (const name of ['lang', 'dir', 'data-theme', 'data-themes']) {
      const value = document.documentElement.getAttribute(name);
      if (value) doc.documentElement.setAttribute(name, value);
    }
  };
  copyRoot();
  doc.documentElement.classList.add('js');
  copyStyles(doc);
  showCachedPictures(doc);
  showSpeakerView(doc, life.signal);
  doc.addEventListener('keydown', (event) => {
    if (revealMayHandle(event) && !document.dispatchEvent(new KeyboardEvent('keydown', event))) event.preventDefault();
  });
  document.addEventListener('themechanged', copyRoot, { signal: life.signal });
  addEventListener('pagehide', () => popup.location.reload(), { signal: life.signal });
  popup.addEventListener('pagehide', () => {
    life.abort();
    hideLaser();
    onGone();
  });
}
