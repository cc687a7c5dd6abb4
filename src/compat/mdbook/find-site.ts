import { dirname, join, sep } from 'node:path';
import { isInside } from '../../input/project-files.ts';
import type { Context } from '../../parse/context.ts';

/** The folder of the mdBook that the document is part of. */
export function bookFolder({ file, files, contentRoot }: Context): string | undefined {
  const below = join(contentRoot, 'src');
  const folder = file.startsWith(below + sep) && files.exists(join(contentRoot, 'book.toml')) ? below : contentRoot;
  return files.exists(join(folder, 'SUMMARY.md')) ? folder : undefined;
}

/** The nearest book.toml above a document. */
export function bookConfig({ file, files }: Context): Buffer | undefined {
  let folder = file;
  while (folder !== dirname(folder) && isInside(files.root, dirname(folder))) {
    folder = dirname(folder);
    const config = join(folder, 'book.toml');
    if (files.exists(config)) return files.read(config);
  }
  return undefined;
}
