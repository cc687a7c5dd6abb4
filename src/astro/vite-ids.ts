/** `C:\site`, `C:/site` and `\\server\share`. Elsewhere a backslash is part of a name. */
const windowsPath = /^([a-z]:[\\/]|\\\\)/i;

/** A path as Vite spells it: with forward slashes on every system. */
export const toViteId = (path: string): string => (windowsPath.test(path) ? path.replaceAll('\\', '/') : path);

/** The id behind a URL of Vite's server: `/@fs/site/a.mdx` is `/site/a.mdx`, and `/@fs/C:/a.mdx` is `C:/a.mdx`. */
export const fromViteUrl = (url: string): string => toViteId(url.replace(/^\/@fs/, '').replace(/^\/(?=[a-z]:\/)/i, ''));

/** Whether an id is that of a file. Windows tools disagree about the case of a drive's letter. */
export function isSameFile(id: string, file: string): boolean {
  const spell = (path: string): string => toViteId(path).replace(/^[a-z]:\//, (drive) => drive.toUpperCase());
  return spell(id) === spell(file);
}
