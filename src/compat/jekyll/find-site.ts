import { dirname, join } from 'node:path';
import type { Context } from '../../parse/context.ts';

export function configOf({ files, contentRoot }: Context): string | undefined {
  return [contentRoot, dirname(contentRoot)]
    .map((folder) => join(folder, '_config.yml'))
    .find((file) => files.exists(file));
}
