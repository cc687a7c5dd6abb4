import type { Snippet } from '../../model/snippet.ts';
import type { Location } from '../../problems/problem.ts';
import { placeAt, startOfLine } from './lines.ts';
import type { Part } from './parts.ts';
import { endOf, type Token } from './tokens.ts';

/** A place in a part, as an offset in its snippet's code. */
export interface Origin {
  part: Part;
  offset: number;
  /** False for text that Lectern wrote after this place. */
  exact: boolean;
}

/** A source file made of authors' parts and the text around them. It remembers where each character came from. */
export class JavaFile {
  readonly name: string;
  text = '';
  private readonly spans: { at: number; length: number; part: Part; offset: number }[] = [];

  constructor(name: string) {
    this.name = name;
  }

  write(text: string): this {
    this.text += text;
    return this;
  }

  /** Appends a part, with other text in place of some of its tokens. */
  copy(part: Part, replacements = new Map<Token, string>()): this {
    let offset = part.start;
    const append = (text: string): void => {
      this.spans.push({ at: this.text.length, length: text.length, part, offset });
      this.text += text;
    };
    const edits = [
      ...part.insertions.map((each) => ({ start: each.offset, end: each.offset, text: each.text })),
      ...[...replacements].map(([token, text]) => ({ start: token.start, end: endOf(token), text })),
    ];
    for (const { start, end, text } of edits.sort((a, b) => a.start - b.start)) {
      append(part.snippet.code.slice(offset, start));
      offset = start;
      if (start === end) this.write(text);
      else append(text);
      offset = end;
    }
    append(part.snippet.code.slice(offset, part.end));
    return this;
  }

  /** The authors' parts that it holds. */
  parts(): Part[] {
    return [...new Set(this.spans.map(({ part }) => part))];
  }

  origin(position: number): Origin | undefined {
    const span = this.spans.findLast(({ at }) => at <= position);
    if (!span) return undefined;
    const distance = position - span.at;
    return { part: span.part, offset: span.offset + Math.min(distance, span.length), exact: distance <= span.length };
  }

  /** The position of the character at an offset of a snippet's code, if this file holds it. */
  positionOf(snippet: Snippet, offset: number): number | undefined {
    const span = this.spans.find(
      (each) => each.part.snippet === snippet && each.offset <= offset && offset < each.offset + each.length,
    );
    return span && span.at + offset - span.offset;
  }

  /** The origin of the first author's character on a line, which counts from 1. */
  originOfLine(line: number): Origin | undefined {
    const lines = this.text.split('\n');
    const start = startOfLine(this.text, line);
    for (const { index } of lines[line - 1]?.matchAll(/\S/g) ?? []) {
      const origin = this.origin(start + index);
      if (origin?.exact) return origin;
    }
    return undefined;
  }
}

/** Where the author wrote the character at an offset of a snippet's code. */
export function locate(snippet: Snippet, offset: number): Location {
  const { line, column } = placeAt(snippet.code, offset);
  const start = snippet.lines[line - 1];
  return start ? { ...start, column: start.column + column - 1 } : snippet.location;
}
