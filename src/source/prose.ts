import { type Line, mask, maskCodeSpans } from '../input/lines.ts';
import { assignRoles, prefixOf } from './roles.ts';

export interface Span {
  start: number;
  end: number;
}

export interface Edit extends Span {
  /** Lines keep their own origins; a string takes that of the text it replaces. */
  text: string | Line[];
}

/** A comment, `<style>`, `<script>` or `<pre>`, whose content is not Markdown. */
export interface RawSpan extends Span {
  kind: string;
  attributes: string;
  content: string;
}

/** Lines as one text, for finding and replacing markup that may span lines while leaving code alone. */
export class Prose {
  readonly lines: Line[];
  readonly text: string;
  /** As long as `text`, with code, formulas and the raw spans blanked out. */
  readonly masked: string;
  readonly raw: RawSpan[] = [];
  private readonly starts: number[] = [];

  constructor(lines: Line[]) {
    this.lines = lines;
    let offset = 0;
    for (const line of lines) {
      this.starts.push(offset);
      offset += line.text.length + 1;
    }
    this.text = lines.map((line) => line.text).join('\n');
    const outsideCode = lines.map(({ text, role }) =>
      role === 'text' || role === 'raw' ? maskCodeSpans(text) : mask.repeat(text.length),
    );
    this.masked = this.maskRaw(outsideCode.join('\n'));
  }

  private maskRaw(visible: string): string {
    const unclosed = new Set<string>();
    let masked = '';
    for (const match of visible.matchAll(/<!--|^\$\$(?=[ \t]*$)|<(style|script|pre)(\s[^<>]*)?>/gm)) {
      const closer = match[1] ? `</${match[1]}>` : match[0] === '$$' ? '$$' : '-->';
      if (match.index < masked.length || unclosed.has(closer)) continue;
      const [start, inner] = [match.index, match.index + match[0].length];
      const close = this.text.indexOf(closer, inner);
      if (close < 0) {
        unclosed.add(closer);
        continue;
      }
      const end = close + closer.length;
      const kind = match[1] ?? (closer === '$$' ? 'math' : 'comment');
      this.raw.push({ start, end, kind, attributes: match[2] ?? '', content: this.text.slice(inner, close) });
      masked += visible.slice(masked.length, start) + visible.slice(start, end).replace(/[^\n]/g, mask);
    }
    return masked + visible.slice(masked.length);
  }

  get comments(): RawSpan[] {
    return this.raw.filter((span) => span.kind === 'comment');
  }

  indexAt(offset: number): number {
    let [low, high] = [0, this.starts.length - 1];
    while (low < high) {
      const middle = (low + high + 1) >> 1;
      if (this.starts[middle]! <= offset) low = middle;
      else high = middle - 1;
    }
    return low;
  }

  lineAt(offset: number): Line {
    return this.lines[this.indexAt(offset)]!;
  }

  /** What stands before the offset on its line. */
  before(offset: number): string {
    return this.text.slice(this.starts[this.indexAt(offset)], offset);
  }

  /** What stands after the offset on its line. */
  after(offset: number): string {
    const index = this.indexAt(offset);
    return this.lines[index]!.text.slice(offset - this.starts[index]!);
  }

  /** What a new line needs in front to stay in the list item or quote at the offset. */
  marginAt(offset: number): string {
    return prefixOf(this.lineAt(offset).text).replace(/[^>\s]/g, ' ');
  }

  /** An edit that puts lines of their own in place of a span. */
  block({ start, end }: Span, ...texts: string[]): Edit {
    return { start, end, text: ['', ...texts, ''].join('\n').replaceAll('\n', `\n${this.marginAt(start)}`) };
  }

  /** The lines between two offsets, cut at them. */
  slice(start: number, end: number): Line[] {
    const first = this.indexAt(start);
    const texts = this.text.slice(start, end).split('\n');
    return assignRoles(texts.map((text, index) => ({ ...this.lines[first + index]!, text })));
  }

  /** Replaces what a global pattern finds outside code. The groups passed on are the author's own text. */
  replace(pattern: RegExp, replace: (groups: string[], span: Span) => Edit['text'] | undefined): Line[] {
    const edits: Edit[] = [];
    for (const match of this.masked.matchAll(new RegExp(pattern, `${pattern.flags}d`))) {
      const span = { start: match.index, end: match.index + match[0].length };
      const text = replace(
        [...match.indices!].map((range) => (range ? this.text.slice(...range) : '')),
        span,
      );
      if (text !== undefined) edits.push({ ...span, text });
    }
    return this.apply(edits);
  }

  /** The lines after the edits. Of two edits that overlap, the earlier one counts. */
  apply(edits: Edit[]): Line[] {
    if (!edits.length) return this.lines;
    const result: Line[] = [{ ...this.lines[0]!, text: '' }];
    const write = (text: string, source: (index: number) => Line): void =>
      text.split('\n').forEach((part, index) => {
        const { origin } = source(index);
        if (index) result.push({ text: '', role: 'text', origin });
        const last = result.at(-1)!;
        if (part && !/\S/.test(last.text)) last.origin = origin;
        last.text += part;
      });
    let done = 0;
    const copy = (end: number): void => {
      const first = this.indexAt(done);
      write(this.text.slice(done, end), (index) => this.lines[first + index]!);
    };
    for (const { start, end, text } of edits.toSorted((a, b) => a.start - b.start)) {
      if (start < done) continue;
      copy(start);
      if (typeof text === 'string') write(text, () => this.lineAt(start));
      else
        write(text.map((line) => line.text).join(`\n${this.marginAt(start)}`), (at) => text[at] ?? this.lineAt(start));
      done = end;
    }
    copy(this.text.length);
    return assignRoles(result);
  }
}
