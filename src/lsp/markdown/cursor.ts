import type { Position, Range } from 'vscode-languageserver/node';
import { toLines } from '../../input/lines.ts';
import { readLines } from '../../input/load.ts';
import type { SourceText } from '../../parse/source-text.ts';
import type { Span } from '../../parse/survey.ts';
import { documentExtension } from '../../site/urls.ts';
import type { SiteFile } from '../workspace.ts';
import { spotInFrontMatter } from './front-matter-spot.ts';
import { bodyOf, offsetOf } from './source.ts';
import { type Spot, spotInBody } from './spot.ts';

/** A position in a Markdown file of a site, and what stands there. */
export interface Cursor extends SiteFile {
  position: Position;
  /** The text of its line. */
  line: string;
  source: SourceText;
  /** Its place in `source`. */
  offset: number;
  spot?: Spot;
}

/** There is none in a file of code that a document imports. */
export function cursorAt(at: SiteFile, position: Position): Cursor | undefined {
  const { file, document, site } = at;
  if (!documentExtension.test(file)) return undefined;
  const lines = toLines(readLines(file).join('\n'), file);
  const source = bodyOf(file, document);
  const spot = spotInFrontMatter(lines, position, site) ?? spotInBody(source, position, site);
  return { ...at, position, line: lines[position.line]?.text ?? '', source, offset: offsetOf(source, position), spot };
}

/** The range of some columns of a line. */
export function rangeInLine(line: number, { start, end }: Span): Range {
  return { start: { line, character: start }, end: { line, character: end } };
}
