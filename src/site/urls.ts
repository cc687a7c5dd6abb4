/** Every URL of the site is made here. `path` is a route or a file's place in the output, not yet encoded. */
export function urlOf(base: string, path: string, hash?: string): string {
  const encoded = (base + path.replace(/^\//, '')).split('/').map(encodeSegment).join('/');
  return hash ? `${encoded}#${hash.split('/').map(encodeSegment).join('/')}` : encoded;
}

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

/** Where the files that Lectern adds go. */
export const assetFolder = '_lectern';

export const documentExtension = /\.(md|mdx|markdown)$/i;
