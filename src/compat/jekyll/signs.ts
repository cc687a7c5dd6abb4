import type { DocsSigns } from '../shared/docs/tool.ts';
import { configOf } from './find-site.ts';

/** It has no marks, since its syntax applies only inside a Jekyll site. */
export const jekyllSigns: DocsSigns = {
  name: 'Jekyll',
  isSite: (context) => Boolean(configOf(context)),
  load: async () => (await import('./syntax.ts')).jekyll,
};
