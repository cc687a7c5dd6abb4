import { cutLine, joinLines, marginOf, prefixOf } from '../input/lines.ts';
import { type Line, locateIn } from '../model/line.ts';
import type { Location } from '../problems/problem.ts';
import { type Layout, mask, type RawSpan, type Span, survey, type Survey } from './survey.ts';

export interface Edit extends Span {
  /** Lines keep their own places; a string takes that of the text it replaces. */
  text: string | Line[];
}

export interface Match extends Span {
  /** The author's text of the whole match and of each group. A group that took no part is empty. */
  groups: string[];
}

/** Lines as one text, for finding and replacing markup while leaving code alone. */
export class SourceText {
  readonly lines: Line[];
  readonly layout: Layout;
  readonly text: string;
  private readonly starts: number[] = [];
  private surveyed: Survey | undefined;

  constructor(lines: Line[], layout: Layout = 'markdown') {
    this.lines = lines;
    this.layout = layout;
    this.text = joinLines(lines);
    let offset = 0;
    for (const line of lines) {
      this.starts.push(offset);
      offset += line.text.length + 1;
    }
  }

  /** What the parser says is code. It is asked on first use. */
  get survey(): Survey {
    return (this.surveyed ??= survey(this.text, this.layout));
  }

  /** The raw spans of a kind, such as `comment` or `style`. */
  raw(kind: string): RawSpan[] {
    if (!this.text.includes(kind === 'comment' ? '<!--' : `<${kind}`)) return [];
    return this.survey.raw.filter((span) => span.kind === kind);
  }

  /** Where a global pattern matches outside code and raw spans. */
  find(pattern: RegExp): Match[] {
    if (this.text.search(pattern) < 0) return [];
    return Array.from(this.survey.prose.matchAll(new RegExp(pattern, `${pattern.flags}d`)), (match) => ({
      start: match.index,
      end: match.index + match[0].length,
      groups: Array.from(match.indices ?? [], (range) => (range ? this.text.slice(...range) : '')),
    }));
  }

  /** Whether the line with this index starts outside code and raw spans. */
  isProse(index: number): boolean {
    const start = this.startOf(index);
    return !this.survey.prose.slice(start, start + prefixOf(this.lines[index]?.text ?? '').length + 1).includes(mask);
  }

  at({ start, end }: Span): string {
    return this.text.slice(start, end);
  }

  /** The offset of the line with this index. */
  startOf(index: number): number {
    return this.starts[index] ?? this.text.length;
  }

  /** The index of the line that holds an offset. */
  indexAt(offset: number): number {
    let low = 0;
    let high = this.starts.length - 1;
    while (low < high) {
      const middle = (low + high + 1) >> 1;
      if (this.startOf(middle) <= offset) low = middle;
      else high = middle - 1;
    }
    return low;
  }

  lineAt(offset: number): Line {
    return this.lines[this.indexAt(offset)]!;
  }

  locate(offset: number): Location {
    return locateIn(this.lineAt(offset), this.before(offset).length);
  }

  /** What stands before the offset on its line. */
  before(offset: number): string {
    return this.text.slice(this.startOf(this.indexAt(offset)), offset);
  }

  /** What stands after the offset on its line. */
  after(offset: number): string {
    return this.lineAt(offset).text.slice(this.before(offset).length);
  }

  /** Whether only indentation, quote marks and list markers stand before the offset on its line. */
  startsLine(offset: number): boolean {
    return prefixOf(this.lineAt(offset).text).length >= this.before(offset).length;
  }

  endsLine(offset: number): boolean {
    return !/\S/.test(this.after(offset));
  }

  /** Whether a span has its lines to itself. */
  isAlone({ start, end }: Span): boolean {
    return this.startsLine(start) && this.endsLine(end);
  }

  /** The lines of a span, cut at its ends. */
  slice({ start, end }: Span): Line[] {
    const lines = this.lines.slice(this.indexAt(start), this.indexAt(end) + 1);
    const last = lines.pop();
    if (!last) return [];
    lines.push({ ...last, text: this.before(end) });
    return lines.map((line, index) => (index ? line : cutLine(line, this.before(start).length)));
  }

  /** Like `slice`, without the marks of the quotes that the span lies in. */
  passage(span: Span): Line[] {
    const depth = prefixOf(this.before(span.start)).split('>').length - 1;
    if (!depth) return this.slice(span);
    const quotes = new RegExp(`^(?:[ \\t]*> ?){0,${depth}}`);
    return this.slice(span).map((line, index) => cutLine(line, index ? (quotes.exec(line.text)?.[0].length ?? 0) : 0));
  }

  /** The text after the edits. Of two that overlap, the one that starts first counts. */
  apply(edits: Edit[]): SourceText {
    if (!edits.length) return this;
    const lines: Line[] = [];
    const write = (more: Line[]): void => {
      for (const [index, line] of more.entries()) {
        const last = index ? undefined : lines.pop();
        lines.push(last ? joined(last, line) : line);
      }
    };
    let done = 0;
    for (const { start, end, text } of outermost(edits)) {
      write(this.slice({ start: done, end: start }));
      const location = this.locate(start);
      const margin = marginOf(this.before(start));
      const written = typeof text === 'string' ? text.split('\n').map((each) => ({ text: each, location })) : text;
      write(written.map((line, index) => (index && margin ? joined({ text: margin, location }, line) : line)));
      done = end;
    }
    write(this.slice({ start: done, end: this.text.length }));
    return new SourceText(lines, this.layout);
  }
}

/** The spans in order, without those that start inside an earlier one. */
export function outermost<T extends Span>(spans: T[]): T[] {
  const kept: T[] = [];
  const isEmpty = ({ start, end }: Span): number => Number(start === end);
  for (const span of spans.toSorted((a, b) => a.start - b.start || isEmpty(b) - isEmpty(a) || b.end - a.end))
    if (span.start >= (kept.at(-1)?.end ?? 0)) kept.push(span);
  return kept;
}

function joined(left: Line, right: Line): Line {
  if (!left.text) return right;
  if (!right.text) return left;
  const parts = [{ index: 0, location: right.location }, ...(right.resumes ?? [])];
  const resumes = parts.map(({ index, location }) => ({ index: index + left.text.length, location }));
  return { text: left.text + right.text, location: left.location, resumes: [...(left.resumes ?? []), ...resumes] };
}
