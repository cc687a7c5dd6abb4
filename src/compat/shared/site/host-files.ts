// What a site's repository says of its addresses outside the tool's own config.
import { join, posix, relative, sep } from 'node:path';
import type { EditionPlan } from '../../../site/plan.ts';
import { documentExtension } from '../../../site/urls.ts';
import type { ConfigReader } from './config-reader.ts';
import type { ToolPlan } from './tool.ts';

/** Matches a line of a `_redirects` file that has no placeholder: `/old /new 301`. */
const plainRedirect = /^(\/[^\s*:]*)[ \t]+([^\s*]+)(?:[ \t]+30\d!?)?[ \t]*$/gm;

/** Adds the redirects of a `_redirects` file, and the pages that a .gitignore shows to be generated. */
export function withHostFiles(
  tool: ToolPlan,
  [{ sources }]: [EditionPlan, ...EditionPlan[]],
  reader: ConfigReader,
): ToolPlan {
  const redirects = (tool.staticFolders ?? []).flatMap((folder) =>
    Array.from(
      reader.source(join(folder, '_redirects'))?.matchAll(plainRedirect) ?? [],
      ([, from = '', to = '']): [string, string] => [from, to],
    ),
  );
  const [{ folder, route, oldRoute = route }] = sources;
  const ignoredIn = (each: string): string[] => ignoredPages(reader.source(join(each, '.gitignore')) ?? '');
  const fromRoot = `${relative(tool.root, folder).replaceAll(sep, '/')}/`;
  const generated = [
    ...['', ...reader.foldersIn(folder)].flatMap((name) =>
      ignoredIn(join(folder, name)).map((page) => posix.join(name, page)),
    ),
    ...ignoredIn(tool.root).flatMap((page) => (page.startsWith(fromRoot) ? page.slice(fromRoot.length) : [])),
  ]
    .map((page) => posix.join(oldRoute, page))
    .filter((pattern) => pattern !== `${oldRoute}**`);
  return {
    ...tool,
    redirects: [...(tool.redirects ?? []), ...redirects],
    otherPages: [...(tool.otherPages ?? []), ...generated],
  };
}

/** The patterns of routes that the lines of a .gitignore stand for: `cli/**` for `cli.md` and for `cli/`. */
function ignoredPages(lines: string): string[] {
  return lines
    .split(/\r?\n/)
    .map((line) => line.trim().replace(/^\/|\/$/g, ''))
    .filter((line) => /^[\w*]/.test(line) && (documentExtension.test(line) || !/\.([a-z]{2,}|\*)$/i.test(line)))
    .map((line) => `${line.replace(documentExtension, '').replace(/(^|\/)\*+$/, '')}/**`.replace(/^\//, ''));
}
