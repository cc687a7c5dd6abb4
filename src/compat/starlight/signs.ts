import { join } from 'node:path';
import type { DocsSigns } from '../shared/docs/tool.ts';

export const starlightSigns: DocsSigns = {
  name: 'Starlight',
  isSite: ({ files, contentRoot }) =>
    ['astro.config.mjs', 'astro.config.ts']
      .map((name) => join(contentRoot, '../../..', name))
      .some((config) => files.exists(config) && files.read(config)?.includes('@astrojs/starlight')),
  marks: [/@astrojs\/starlight|starlight-package-managers/],
  load: async () => (await import('./syntax.ts')).starlight,
};
