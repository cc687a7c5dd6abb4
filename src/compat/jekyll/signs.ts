import { dirname, join } from 'node:path';
import type { Context } from '../../parse/context.ts';
import type { DocsSigns } from '../shared/docs/tool.ts';

export function configOf({ files, contentRoot }: Context): string | undefined {
  return [contentRoot, dirname(contentRoot)]
    .map((folder) => join(folder, '_config.yml'))
    .find((file) => files.exists(file));
}

/** It has no marks, since its syntax applies only inside a Jekyll site. */
export const jekyllSigns: DocsSigns = {
  name: 'Jekyll',
  isSite: (context) => Boolean(configOf(context)),
  load: async () => (await import('./syntax.ts')).jekyll,
};
