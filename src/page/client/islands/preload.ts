// Fetches all code of an island before it is needed, so that a talk can go on without a network.
import type { Island } from './hydrated.ts';

/** How the bundler names another file of the bundle, in a static or a dynamic import. */
const importedFile = /(?:from|import\(?)\s*["'`](\.\/[^"'`]+\.js)["'`]/g;

/** Each module that has been asked for, with the addresses of those that it imports. */
const modules = new Map<string, Promise<string[]>>();

/** Loads an island's two modules, and all that they may import later, as with `React.lazy`. */
export async function preloadCode(island: Island): Promise<void> {
  const paths = [island.getAttribute('component-url'), island.getAttribute('renderer-url')];
  const urls = new Set(paths.filter((path) => path !== null).map((path) => new URL(path, location.href).href));
  // The loop also visits what is added to the set on the way.
  for (const url of urls) {
    // An exported file holds its code as data: addresses.
    if (!url.startsWith('http')) continue;
    const imports = modules.get(url) ?? preloadAndListImports(url).catch(() => []);
    modules.set(url, imports);
    for (const imported of await imports) urls.add(imported);
  }
}

async function preloadAndListImports(url: string): Promise<string[]> {
  await preloadModule(url);
  const response = await fetch(url);
  const code = await response.text();
  return [...code.matchAll(importedFile)].map(([, path = '']) => new URL(path, url).href);
}

/** Puts a module into the page's list of modules, without running it. */
function preloadModule(url: string): Promise<unknown> {
  return new Promise((settle) => {
    const link = Object.assign(document.createElement('link'), { rel: 'modulepreload', href: url });
    link.onload = settle;
    link.onerror = settle;
    document.head.append(link);
  });
}
