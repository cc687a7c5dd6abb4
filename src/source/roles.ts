import { indentOf, type Line, maskCodeSpans } from '../input/lines.ts';

export interface Fence {
  /** The indentation, quote marks and list markers before it. */
  prefix: string;
  marker: string;
  info: string;
}

const containers = /^(?:[ \t>]|[-*+][ \t]|\d{1,9}[.)][ \t]){0,2000}/;
export const listItem = /^[ \t]*(?:[-*+]|\d{1,9}[.)])[ \t]/;

/** The indentation, quote marks and list markers that a line begins with. */
export const prefixOf = (text: string): string => containers.exec(text)?.[0] ?? '';

export function parseFence(text: string): Fence | undefined {
  if (!text.includes('```') && !text.includes('~~~')) return undefined;
  const prefix = prefixOf(text);
  const marker = /^(?:`{3,}|~{3,})/.exec(text.slice(prefix.length))?.[0];
  if (!marker) return undefined;
  const info = text.slice(prefix.length + marker.length).trim();
  return marker.startsWith('`') && info.includes('`') ? undefined : { prefix, marker, info };
}

/** Gives each line its role, so that nothing inside a fence or a comment is taken for markup. */
export function assignRoles(lines: Line[]): Line[] {
  const endOfRaw = rawEndFinder(lines);
  let inList = false;
  for (let index = 0; index < lines.length; index++) {
    const line = lines[index]!;
    line.role = 'text';
    if (listItem.test(line.text)) inList = true;
    else if (/^\S/.test(line.text)) inList = false;
    const fence = parseFence(line.text);
    if (fence) {
      line.role = 'open';
      index = markFence(lines, index, fence, inList);
    } else if (line.text.includes('<') || line.text.startsWith('$$')) {
      for (const end = endOfRaw(index); index < end;) lines[++index]!.role = 'raw';
    }
  }
  return lines;
}

function markFence(lines: Line[], start: number, { prefix, marker }: Fence, inList: boolean): number {
  const quoted = prefix.includes('>');
  const nested = prefix.length > (inList ? 1 : 3);
  for (let index = start + 1; index < lines.length; index++) {
    const line = lines[index]!;
    // A fence ends with the quote or list item that holds it.
    if (quoted ? !/^\s*>/.test(line.text) : nested && /^[^\s`~]/.test(line.text)) return index - 1;
    const end = parseFence(line.text);
    const closes =
      end?.info === '' &&
      end.marker.startsWith(marker) &&
      (quoted || end.prefix.length === indentOf(line.text)) &&
      end.prefix.length <= prefix.length + 3;
    line.role = closes ? 'close' : 'code';
    if (closes) return index;
  }
  return lines.length;
}

/** Finds the last line of the comment, formula or raw element that a line leaves open. */
function rawEndFinder(lines: Line[]): (start: number) => number {
  const absent = new Set<string>();
  return (start) => {
    let index = start;
    for (let closer = leftOpen(lines[index]!.text); closer && !absent.has(closer);) {
      let end = index + 1;
      while (end < lines.length && !lines[end]!.text.toLowerCase().includes(closer)) end++;
      if (end === lines.length) absent.add(closer);
      else [index, closer] = [end, closer === '-->' ? leftOpen(lines[end]!.text) : undefined];
    }
    return index;
  };
}

function leftOpen(text: string): string | undefined {
  if (text.trimEnd() === '$$') return '$$';
  const element = /^\s*<(style|script|pre|textarea)(?=[\s>]|$)/.exec(text)?.[1];
  if (element) return text.includes(`</${element}>`) ? undefined : `</${element}>`;
  if (!text.includes('<!--')) return undefined;
  const opened = maskCodeSpans(text).lastIndexOf('<!--');
  return opened >= 0 && !text.includes('-->', opened + 2) ? '-->' : undefined;
}
