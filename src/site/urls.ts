/** Every URL of the site is made here. `path` is a route or a file's place in the output, not yet encoded. */
export function urlOf(base: string, path: string, hash?: string): string {
  const encoded = encodePath(base + path.replace(/^\//, ''));
  return hash ? `${encoded}#${encodePath(hash)}` : encoded;
}

/** Matches a path that needs no encoding or cleaning, like `/guide/step-2/`. Most do. */
const plainPath = /^[\w/-]*$/;

const encodePath = (path: string): string =>
  plainPath.test(path) ? path : path.split('/').map(encodeSegment).join('/');

/** The result is safe in an attribute and in CSS's `url()`, whatever the quotes. */
function encodeSegment(segment: string): string {
  return encodeURIComponent(segment.toWellFormed()).replace(/['()]/g, (mark) => `%${mark.charCodeAt(0).toString(16)}`);
}

export function decode(text: string): string {
  try {
    return decodeURIComponent(text);
  } catch {
    return text; // A bare % in a file's name.
  }
}

/** A name as part of a route, without the characters that servers disagree about. */
export const routeSegment = (name: string): string =>
  name
    .normalize()
    .replace(/[#?%\\\p{Cc}]/gu, '-')
    .replace(/^\.+$/, '-');

/** An address in its parts. The query and the hash keep their first characters. */
export function splitUrl(url: string): { path: string; query: string; hash: string } {
  const [, path = '', query = '', hash = ''] = /^([^?#]*)(\?[^#]*)?(#.*)?$/s.exec(url) ?? [];
  return { path, query, hash };
}

/** The names of a path, without empty ones and dots. */
export const namesIn = (path: string): string[] => path.split(/[\\/]/).filter((name) => name && name !== '.');

/** `a/b` as the route `/a/b/`. It cannot climb out of the site. */
export const routeOfPath = (path: string): string =>
  plainPath.test(path) ? `/${path}/`.replace(/\/{2,}/g, '/') : ['', ...namesIn(path).map(routeSegment), ''].join('/');

/** The route that an address without query or hash means: `/a/`, for `/a`, `/a.html` and `/a/index.html`. */
export const routeOfAddress = (path: string): string => routeOfPath(path.replace(/((^|\/)index)?\.html$/, ''));

/** A test of whether a path fits a pattern, in which `*` is a part of a name and `**` any number of names. */
export function matcherOf(patterns: string[]): (path: string) => boolean {
  const wildcards = new Map(Object.entries({ '/**': '(?:/.*)?', '**/': '(?:.*/)?', '**': '.*', '*': '[^/]*' }));
  const expressions = patterns.map((pattern) => {
    const source = pattern
      .replace(/(?<=.)\/$/, '')
      .replace(
        /\/\*\*$|\*\*\/|\*\*?|[^\w/]/gu,
        (part) => wildcards.get(part) ?? `\\u{${part.codePointAt(0)?.toString(16)}}`,
      );
    return new RegExp(`^${source}/?$`, 'u');
  });
  return (path) => expressions.some((expression) => expression.test(path));
}

/** Where the files that Lectern adds go. */
export const assetFolder = '_lectern';

export const documentExtension = /\.(md|mdx|markdown|qmd)$/i;
