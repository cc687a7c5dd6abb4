import type { Plugin } from 'vite';

/** What only Astro's toolbar imports. */
const ofToolbar = ['astro > aria-query', 'astro > axobject-query', 'astro/runtime/client/dev-toolbar/entrypoint.js'];

/** Astro has Vite bundle its toolbar at each start, even if the toolbar is off. This spares that work. */
export const withoutToolbar: Plugin = {
  name: 'lectern:without-toolbar',
  enforce: 'post',
  configEnvironment(_, { optimizeDeps }) {
    if (optimizeDeps?.include) optimizeDeps.include = optimizeDeps.include.filter((name) => !ofToolbar.includes(name));
  },
};
