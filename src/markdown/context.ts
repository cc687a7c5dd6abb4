import type { Snippet } from '../model/snippet.ts';
import type { Location, Problem } from '../problems/problem.ts';
import { assignRoles } from '../source/roles.ts';
import type { Line } from '../input/lines.ts';
import type { ProjectFiles } from '../input/project-files.ts';
import type { Source } from '../source/read-source.ts';
import { type Code, marks, type Reference } from '../model/document.ts';
import type { Extensions } from '../model/extensions.ts';

interface Point {
  line: number;
  column: number;
}

/** A node of either tree, or a point in the text. */
export type Place = Point | { position?: { start: Point } | undefined };

/** What the steps that compile one document share. */
export class Context {
  readonly source: Source;
  readonly files: ProjectFiles;
  readonly extensions: Extensions;
  /** The text to parse. Steps may rewrite a line, but never add or remove one. */
  readonly lines: Line[];
  readonly problems: Problem[];
  readonly snippets: Snippet[] = [];
  readonly references: Reference[] = [];
  readonly statements: Code[] = [];

  constructor(source: Source, files: ProjectFiles, extensions: Extensions = {}) {
    this.source = source;
    this.files = files;
    this.extensions = extensions;
    this.problems = [...source.problems];
    const texts = source.text.replace(marks, '\uFFFD').split('\n');
    this.lines = assignRoles(texts.map((text, index) => ({ text, role: 'text', origin: source.origins[index]! })));
  }

  get text(): string {
    return this.lines.map((line) => line.text).join('\n');
  }

  /** Whether the document was written for another slide tool, which may be more forgiving than we are. */
  get foreign(): boolean {
    return (this.source.frontMatter.dialect ?? 'lectern') !== 'lectern';
  }

  /** The place in the author's own file. With `word`, the place of that word, if it stands on the same line. */
  locate(place: Place, word?: string): Location {
    const point = ('line' in place ? place : place.position?.start) ?? { line: 1, column: 1 };
    const { text, origin } = this.lines[Math.min(point.line, this.lines.length) - 1] ?? this.lines[0]!;
    const column = (word ? text.indexOf(word, point.column - 1) + 1 : 0) || point.column;
    return { file: origin.file, line: origin.line, column: Math.max(1, column + (origin.shift ?? 0)) };
  }

  report(place: Place, severity: Problem['severity'], message: string, fix: string, word?: string): void {
    this.problems.push({ ...this.locate(place, word), rule: 'source', severity, message, fix });
  }
}
