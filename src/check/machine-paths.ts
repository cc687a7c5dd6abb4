// A message of a compiler or a snippet may hold paths that are different on the next machine.
import { dirname } from 'node:path';
import { pathToFileURL } from 'node:url';

/** Matches the folders of an absolute path or a `file:` URL, after a space, a quotation mark, a bracket or `=`. */
const absoluteFolders = /(?<=^|[\s'"`([=])(?:file:\/\/\/?)?(?:[A-Za-z]:)?[\\/]+(?:[^\s\\/'"`]+[\\/]+)+/g;

/** A message in which each absolute path is only its last name. */
export const withoutFolders = (message: string): string => message.replace(absoluteFolders, '');

/**
 * A message in which each folder above a file is called `/folder`. No pattern could tell where a path ends if it has a
 * space in it, but these folders are known.
 */
export function withoutOwnFolders(message: string, file: string): string {
  let text = message;
  for (let folder = dirname(file); dirname(folder) !== folder; folder = dirname(folder)) {
    // Python and JSON double a backslash, and TypeScript turns it round.
    const spellings = [
      pathToFileURL(folder).href,
      folder,
      folder.replaceAll('\\', '\\\\'),
      folder.replaceAll('\\', '/'),
    ];
    for (const spelling of new Set(spellings)) text = replaceFolder(text, spelling);
  }
  return text;
}

/** Replaces a folder's path, but not where it is only a part of another name. */
function replaceFolder(text: string, folder: string): string {
  return text.replaceAll(folder, (found: string, start: number) => {
    const neighbours = text.charAt(start - 1) + text.charAt(start + found.length);
    return /[\w-]/.test(neighbours) ? found : '/folder';
  });
}
