// The UI frameworks whose components Astro renders through an integration.
import type { Plugin } from 'vite';

const integrations = ['@astrojs/react', '@astrojs/preact', '@astrojs/vue', '@astrojs/svelte', '@astrojs/solid-js'];

/**
 * An integration's renderer works only in the bundle. Astro bundles those that the project's package.json lists, but
 * a site may have no such file, or take its packages from a folder above it.
 */
export function bundledRenderers(): Plugin {
  return {
    name: 'lectern:renderers',
    enforce: 'post',
    configEnvironment: (_, { resolve }) =>
      resolve?.noExternal === true ? undefined : { resolve: { noExternal: integrations } },
  };
}
