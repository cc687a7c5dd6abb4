// Fetches all code of an island before it is needed, so that a talk can go on without a network.
import type { Island } from './hydrated.ts';

/** How the bundler names another file of the bundle, in a static or a dynamic import. */
const importedFile = /(?:from|import\(?)\s*["'`](\.\/[^"'`]+\.js)["'`]/g;

const visited = new Set<string>();

/** Loads an island's two modules, and all that they may import later, as with `React.lazy`. */
export async function preloadCode(island: Island): Promise<void> {
  const paths = [island.getAttribute('component-url'), island.getAttribute('renderer-url')];
  const urls = paths.filter((path) => path !== null).map((path) => new URL(path, location.href));
  await Promise.allSettled(urls.map(preloadWithImports));
}

async function preloadWithImports(url: URL): Promise<void> {
  // An exported file holds its code as data: addresses.
  if (!url.protocol.startsWith('http') || visited.has(url.href)) return;
  visited.add(url.href);
  await preloadModule(url);
  const response = await fetch(url);
  const code = await response.text();
  const imports = [...code.matchAll(importedFile)].map(([, path = '']) => new URL(path, url));
  await Promise.allSettled(imports.map(preloadWithImports));
}

/** Puts a module into the page's list of modules, without running it. */
function preloadModule(url: URL): Promise<unknown> {
  return new Promise((settle) => {
    const link = Object.assign(document.createElement('link'), { rel: 'modulepreload', href: url.href });
    link.onload = settle;
    link.onerror = settle;
    document.head.append(link);
  });
}
