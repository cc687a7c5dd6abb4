import { decode } from '../site/urls.ts';
import type { Media } from './client/media.ts';

/** Something of the presentation that an export lacks. */
export interface Loss {
  /** Text that marks its place in the document. */
  written: string;
  rule: 'link' | 'layout';
  message: string;
  fix: string;
}

export const remoteLoss = (url: string, reason: string): Loss => ({
  written: url,
  rule: 'link',
  message: `${url} is not in the export: ${reason}.`,
  fix: 'Save the file beside the document, and refer to it by its path.',
});

export function fileLoss(path: string): Loss {
  const name = decode(path.slice(path.lastIndexOf('/') + 1));
  return {
    written: name,
    rule: 'link',
    message: `"${name}" is not in the export, as Lectern does not know how this attribute uses it.`,
    fix: 'Show it with an <img>, <video> or <iframe>, or write it as a data: URL.',
  };
}

export function mediaLoss({ url, pictured }: Media): Loss {
  const name = decode(new URL(url).pathname.split('/').at(-1) ?? '').slice(0, 80);
  return {
    written: name,
    rule: 'layout',
    message: `"${name}" does not play in this format${pictured ? ': a still picture is shown instead' : ', and has no picture'}.`,
    fix: 'Export as html to keep it. A poster attribute on a <video> chooses the picture.',
  };
}

/** `url` is that of the island's bundle, which is named after its file. */
export function islandLoss(url: string, reason: string): Loss {
  const [name = ''] = decode(url.slice(url.lastIndexOf('/') + 1)).split('.');
  return {
    written: name,
    rule: 'layout',
    message: `The component ${name} fails in the browser, so the export may not show all of it: ${reason}`,
    fix: 'Fix the component, and export again.',
  };
}

export function glyphLoss(characters: string[]): Loss {
  const named = characters.slice(0, 12).map((character) => {
    const code = character.codePointAt(0)!.toString(16).toUpperCase().padStart(4, '0');
    return `${character} (U+${code})`;
  });
  const more = characters.length > named.length ? ` and ${characters.length - named.length} more` : '';
  return {
    written: characters[0]!,
    rule: 'layout',
    message: `No font on this machine has a glyph for ${named.join(', ')}${more}, so the export shows boxes or blanks.`,
    fix: 'Install a font that has them, and export again. On Debian: apt install fonts-noto-core fonts-noto-cjk fonts-noto-color-emoji.',
  };
}
