import { existsSync } from 'node:fs';
import type { Plugin } from 'vite';

/**
 * Astro takes a path that shares no top folder with its root for a path below that root, and then finds none of the
 * component's styles and scripts. Our root is a scratch folder, so its loader is asked with Vite's prefix for real paths.
 */
export function componentsOutsideRoot(): Plugin {
  let load: Plugin['load'];
  return {
    name: 'lectern:outside-root',
    configResolved({ plugins }) {
      load = plugins.find(({ name }) => name === 'astro:build')?.load;
    },
    load: {
      order: 'pre',
      filter: { id: /^\/.*\.astro\?astro&/ },
      handler(id, options) {
        if (typeof load !== 'object' || !existsSync(id.slice(0, id.lastIndexOf('?')))) return undefined;
        return load.handler.call(this, `/@fs${id}`, options);
      },
    },
  };
}
