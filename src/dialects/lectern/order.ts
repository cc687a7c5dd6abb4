import { basename, dirname, join, relative, sep } from 'node:path';
import { decode } from '../../input/decode.ts';
import type { Context } from '../../parse/context.ts';

/** Files that list pages in sidebar order, from the content folder, each with the pattern of an entry. */
const quoted = /['"`]([^'"`\s]+)['"`]/g;
const linked = /\b(?:link|slug)['"]?: *['"`]([^'"`\s]+)['"`]|^\s*['"]([\w/-]+)['"],?$/gm;
const lists: [string, RegExp][] = [
  ...['mts', 'ts', 'mjs', 'js'].map((type): [string, RegExp] => [`.vitepress/config.${type}`, linked]),
  ...['js', 'ts', 'json'].map((type): [string, RegExp] => [`../sidebars.${type}`, quoted]),
  ['../../../astro.config.mjs', linked],
];
const summaryEntry = /\]\(<?([^()<>#]+\.md)/g;

/** Each list is parsed once, however many pages ask. */
const parsed = new Map<string, { state: string | undefined; positions: Map<string, number> }>();

const keyOf = (path: string): string =>
  path
    .replaceAll('%20', ' ')
    .replace(/^\.?\/|\.(mdx?|html)$/g, '')
    .replace(/(^|\/)(index|README)?$/, '');

function positionsIn(list: string, entry: RegExp, { files }: Context): Map<string, number> | undefined {
  const bytes = files.read(list);
  if (!bytes) return undefined;
  const state = files.dependencies[list];
  if (parsed.get(list)?.state !== state) {
    const keys = new Set(Array.from(decode(bytes).text.matchAll(entry), (match) => keyOf(match[1] ?? match[2]!)));
    parsed.set(list, { state, positions: new Map([...keys].map((key, index) => [key, index + 1])) });
  }
  return parsed.get(list)!.positions;
}

/** The folder of the mdBook that the document is part of. */
export function bookFolder({ file, files, contentRoot }: Context): string | undefined {
  const below = join(contentRoot, 'src');
  const folder = file.startsWith(below + sep) && files.exists(join(contentRoot, 'book.toml')) ? below : contentRoot;
  return files.read(join(folder, 'SUMMARY.md')) && folder;
}

/** A page's place in another tool's sidebar. Configuration files are searched as text, never run. */
export function sidebarOrder(context: Context, book: string | undefined, id: string | undefined): number | undefined {
  const key = keyOf(relative(book ?? context.contentRoot, context.file).replaceAll(sep, '/'));
  if (book) return positionsIn(join(book, 'SUMMARY.md'), summaryEntry, context)?.get(key);
  for (const [name, entry] of lists) {
    const list = join(context.contentRoot, name);
    const positions = context.files.exists(list) ? positionsIn(list, entry, context) : undefined;
    const position =
      positions?.get(id ? join(dirname(key), id).replaceAll(sep, '/') : key) ?? positions?.get(basename(key));
    if (position) return position;
  }
  const prefix = /^(\d{1,3})[-_. ]+\D/.exec(basename(context.file))?.[1];
  return prefix ? Number(prefix) : undefined;
}
