// Many projects copy README.md and its like into the docs folder as they publish. Their scripts are read, never run.
import { basename, dirname, join, relative, resolve, sep } from 'node:path';
import { isInside } from '../../../input/project-files.ts';
import type { SidebarEntry } from '../../../site/plan.ts';
import { documentExtension, matcherOf } from '../../../site/urls.ts';
import type { ConfigReader } from './config-reader.ts';
import { pagesOf } from './entries.ts';

/** Matches `cp CHANGELOG.md docs/changelog.md` and `cp README-*.md docs/`. */
const copyCommand = /(?:^|[\s;])cp +(?:-\w+ +)*([\w./*-]+\.md) +([\w./-]+)/gm;

/** The files that the scripts of a repository copy, by the paths of their copies. */
function copiesIn(root: string, reader: ConfigReader): [copy: string, file: string][] {
  const scripts = ['.', 'scripts', '.github/workflows'].flatMap((folder) =>
    reader.filesIn(join(root, folder)).filter((file) => /\.sh$|[\\/]Makefile$|workflows.*\.ya?ml$/.test(file)),
  );
  const commands = scripts.flatMap((script) => [...(reader.source(script) ?? '').matchAll(copyCommand)]);
  return commands.flatMap(([, from = '', to = '']) => {
    const fits = matcherOf([basename(from)]);
    const files = reader.filesIn(resolve(root, dirname(from))).filter((file) => fits(basename(file)));
    return files.map((file): [string, string] => [resolve(root, to, to.endsWith('.md') ? '' : basename(file)), file]);
  });
}

/** The files that stand for the pages which the docs folder lacks, by the names of those pages. */
export function copiedPages(
  sidebar: SidebarEntry[],
  { root, docs }: { root: string; docs: string },
  reader: ConfigReader,
): Record<string, string> {
  const usual = pagesOf(sidebar).flatMap((page): [string, string][] => {
    const name = page.replace(documentExtension, '');
    const file =
      /^[\w-]+$/.test(name) && reader.firstIn(root, name === 'index' ? 'README.md' : `${name.toUpperCase()}.md`);
    return file ? [[join(docs, page), file]] : [];
  });
  const copies = [...usual, ...copiesIn(root, reader)].filter(
    ([copy, file]) => isInside(docs, copy) && !reader.firstIn(copy, '.') && reader.firstIn(file, '.'),
  );
  const nameOf = (copy: string): string => relative(docs, copy).replaceAll(sep, '/').replace(documentExtension, '');
  return Object.fromEntries(copies.map(([copy, file]) => [nameOf(copy), file]));
}
