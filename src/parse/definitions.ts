// A link or footnote may be defined on one slide and used on another, though each is parsed alone.
import type { Context } from './context.ts';
import type { SourceText } from './source-text.ts';
import { spanOf, visitMdast } from './survey.ts';

/** A label in the form that links and definitions are matched by. */
export const keyOf = (label: string): string => label.trim().replace(/\s+/g, ' ').toLowerCase();

/** Notes the links and footnotes that a text defines, for all passages of the document. */
export function learnDefinitions(source: SourceText, context: Context): void {
  if (!source.text.includes(']:')) return;
  visitMdast(source.survey.tree, (node) => {
    if (node.type !== 'definition' && node.type !== 'footnoteDefinition') return;
    const typed = source.at(spanOf(node));
    const label = /^\[((?:\\.|[^\]])+)\]/.exec(typed)?.[1];
    if (!label || context.definitions.has(keyOf(label))) return;
    // A footnote's text stays where it was written. The parser only has to know that there is one.
    context.definitions.set(
      keyOf(label),
      node.type === 'definition' ? typed.replace(/\n[\s>]*/g, ' ') : `[${label}]: …`,
    );
  });
}

/** The lines to put above a passage, so that the parser knows the definitions that it uses and does not hold. */
export function definitionsFor(text: string, { definitions }: Context): string[] {
  if (!definitions.size) return [];
  const labels = [...text.matchAll(/\[([^[\]]{1,999})\](:?)/g)];
  const own = new Set(labels.filter((match) => isDefinition(text, match)).map((match) => keyOf(match[1]!)));
  const used = new Set(labels.map((match) => keyOf(match[1]!)));
  const lines = [...used].flatMap((key) => (own.has(key) ? [] : (definitions.get(key) ?? [])));
  // The last line ends a footnote, which would take in an indented passage.
  return lines.length ? [...lines, '[\uFDD6]: #'].flatMap((line) => [line, '']) : [];
}

function isDefinition(text: string, { 2: colon, index }: RegExpExecArray): boolean {
  return Boolean(colon) && /(^|\n)[ \t>]*$/.test(text.slice(Math.max(0, index - 40), index));
}
