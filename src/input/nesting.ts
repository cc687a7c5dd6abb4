// The parser and the stages after it recurse, so the depth of a text is estimated before any of them runs.
import type { Line } from '../model/line.ts';
import { LimitError, limits } from './limits.ts';
import { indentOf, prefixOf } from './lines.ts';

/** Counts pairs within pairs. Marks that never find a partner are text, and do not count. */
class Pairs {
  private heights: number[] = [];

  open(): void {
    this.heights.push(0);
  }

  /** How many levels the closed pair holds, itself included. */
  close(): number {
    const height = (this.heights.pop() ?? -1) + 1;
    if (this.heights.length) this.heights.push(Math.max(this.heights.pop()!, height));
    return height;
  }

  reset(): void {
    if (this.heights.length) this.heights = [];
  }
}

/** The HTML elements that hold all that follows when their end tag is missing. */
const holders =
  /^(?:div|span|section|article|aside|blockquote|details|figure|[uo]l|table|[biu]|em|strong|font|center)$/;
const marks = /[[\]{}()]|[*_~]+|<(\/?)([A-Za-z][\w.-]*)[^<>]*>/g;

/** Refuses a text that nests too deep. */
export function checkNesting(lines: Line[], format: 'md' | 'mdx'): void {
  const [brackets, emphasis, script, tags] = [new Pairs(), new Pairs(), new Pairs(), new Pairs()];
  const indents: number[] = [];
  let [containers, elements, unclosed] = [0, 0, 0];
  for (const { text, location } of outsideFences(lines)) {
    if (!text.trim()) {
      brackets.reset();
      emphasis.reset();
      continue;
    }
    const prefix = prefixOf(text);
    if (/^(-{3,}|\*{3,}|_{3,})$/.test(text.replaceAll(' ', ''))) {
      elements = 0;
      continue;
    }
    const indent = indentOf(text);
    const markers = prefix.match(/>|[-*+.)]/g)?.length ?? 0;
    while (indents.length && indents.at(-1)! >= indent) indents.pop();
    const rest = text.slice(prefix.length);
    if (/^:{3,} *[a-z]/i.test(rest)) containers++;
    else if (/^:{3,}\s*$/.test(rest)) containers = Math.max(0, containers - 1);
    let depth = Math.max(indents.length + markers, containers);
    if (markers) indents.push(indent);
    const prose = rest.replace(/\\.|`[^`]*`/g, 'x');
    for (const { 0: mark, 1: slash, 2: tag, index } of prose.matchAll(marks)) {
      if (tag) {
        if (mark.endsWith('/>')) continue;
        if (holders.test(tag)) elements = Math.max(0, elements + (slash ? -1 : 1));
        if (slash) depth = Math.max(depth, format === 'mdx' ? tags.close() : 0);
        else tags.open();
        // The MDX parser slows down with each tag left open. This count is rough, so it is given more room.
        if (format === 'mdx' && !/^(br|hr|img|https?)$/.test(tag)) unclosed = Math.max(0, unclosed + (slash ? -1 : 1));
        depth = Math.max(depth, elements, unclosed / 10);
      } else if (mark === '[') brackets.open();
      else if (mark === ']') depth = Math.max(depth, brackets.close());
      else if (/[{(]/.test(mark)) script.open();
      else if (/[})]/.test(mark)) depth = Math.max(depth, format === 'mdx' ? script.close() : 0);
      else {
        const [before, after] = [/\S/.test(prose[index - 1] ?? ''), /\S/.test(prose[index + mark.length] ?? '')];
        for (let left = mark.length; left > 0; left -= 2) {
          if (before) depth = Math.max(depth, emphasis.close());
          else if (after) emphasis.open();
        }
      }
    }
    if (depth > limits.nesting) {
      const message = `The nesting here is too deep; the limit is ${limits.nesting} levels.`;
      throw new LimitError(location, message, 'Close the lists, quotes, brackets or elements that are still open.');
    }
  }
}

function outsideFences(lines: Line[]): Line[] {
  let open: string | undefined;
  return lines.filter(({ text }) => {
    const marks = /^[\s>]*(`{3,}(?=[^`]*$)|~{3,})/.exec(text)?.[1];
    const isOutside = !open;
    if (marks && !open) open = marks;
    else if (open && marks?.startsWith(open)) open = undefined;
    return isOutside;
  });
}
