import type { Snippet } from '../../model/snippet.ts';
import { displayPath } from '../../problems/print.ts';
import { type Location, type Problem, withoutPasswords } from '../../problems/problem.ts';
import type { Document } from '../../site/model.ts';
import { sectionAt, slideAt } from '../place-of-line.ts';
import type { Finding, PlaceInListing } from './finding.ts';

/** A problem of a document, as its page and its presentation show it. */
export function toFinding(problem: Problem, document: Document): Finding {
  const { file, line, column, severity, rule, message, fix } = withoutPasswords(problem);
  const inSnippet = findInSnippets(problem, document);
  // A line of an imported file is shown where its code block stands.
  const shownAt = inSnippet?.snippet.location ?? problem;
  return {
    severity: severity === 'warning' ? 'warning' : 'error',
    message,
    fix,
    label: `${displayPath(file)}:${line}`,
    line: shownAt.line,
    column: inSnippet ? shownAt.column : column,
    file: shownAt.file === document.file ? undefined : shownAt.file,
    slide: slideAt(document, shownAt)?.id,
    section: sectionAt(document, shownAt),
    isAboutWholeSlide: rule === 'layout',
    listing:
      inSnippet && rule !== 'layout'
        ? {
            source: sourceOf(inSnippet.snippet.location, document),
            lines: inSnippet.snippet.code.split('\n').map((text) => text.trim()),
            part: inSnippet.part,
          }
        : undefined,
  };
}

interface InSnippet extends Pick<PlaceInListing, 'part'> {
  snippet: Snippet;
}

function findInSnippets({ file, line }: Location, document: Document): InSnippet | undefined {
  const isAt = (place: Location): boolean => place.file === file && place.line === line;
  const isIn = (fence: Snippet['trace']): boolean =>
    fence?.location.file === file && fence.location.line <= line && line <= fence.endLine;
  for (const snippet of [...document.snippets, ...document.otherSnippets]) {
    const index = snippet.lines.findIndex(isAt);
    if (isAt(snippet.location) || isIn(snippet.trace)) return { snippet };
    if (index >= 0) return { snippet, part: index };
    if (isIn(snippet.output)) return { snippet, part: 'output' };
  }
  return undefined;
}

function sourceOf({ file, line, column }: Location, document: Document): string {
  return file === document.file ? `${line}:${column}` : `${line}:${column}:${file}`;
}
