// Finds the addresses that a text holds. The compiler drops those of hidden slides and unused definitions, and keeps
// only where a link starts, so they are looked for here, outside what the parser says is code.
import { keyOf } from '../../parse/definitions.ts';
import type { SourceText } from '../../parse/source-text.ts';
import { type Span, spanOf, visitMdast } from '../../parse/survey.ts';
import { spanOfGroup, touches } from './source.ts';

/** The span is that of the address. */
export interface WrittenLink extends Span {
  /** The address, without Markdown's escapes. */
  url: string;
  isImage: boolean;
  /** From the start of its text to the end of its address. */
  whole: Span;
  /** The label, if it is a definition. */
  label?: string;
}

/** Matches an address in angle brackets or a bare one. It may be empty or unfinished, as while it is typed. */
const address = String.raw`(?:<([^<>\n]*)|((?:[^\s()]|\([^\s()]*\))*))`;
const inlineLink = new RegExp(String.raw`\]\([ \t]*${address}`, 'gd');
const afterLabel = new RegExp(String.raw`\]:\s*${address}`, 'd');
const htmlLink = /(?<=\s)(href|src)=(?:"([^"\n]*)|'([^'\n]*))/dg;
/** Matches `[text][label]`, `[label][]` and `[label]`. */
const referenceLink = /\[([^[\]]*)\](?:\[([^[\]]*)\])?/g;
/** The text of a link is not looked for further back than this. */
const longestText = 1000;

export function linksIn(source: SourceText): WrittenLink[] {
  const { prose, tree } = source.survey;
  const links: WrittenLink[] = [];
  const add = (span: Span, start: number, isImage: boolean, label?: string): void => {
    const url = source.at(span).replace(/\\([^\w\s]|_)/g, '$1');
    links.push({ ...span, url, isImage, whole: { start, end: span.end }, label });
  };
  for (const match of prose.matchAll(inlineLink)) {
    const span = spanOfGroup(match, 1, 2);
    const start = openingBracket(prose, match.index);
    if (span && start !== undefined) add(span, start, prose[start - 1] === '!');
  }
  for (const match of prose.matchAll(htmlLink)) {
    const span = spanOfGroup(match, 2, 3);
    const isInTag = prose.lastIndexOf('<', match.index) > prose.lastIndexOf('>', match.index);
    if (span && isInTag) add(span, match.index, match[1] === 'src');
  }
  visitMdast(tree, (node) => {
    if (node.type !== 'definition') return;
    const { start } = spanOf(node);
    const typed = source.at(spanOf(node));
    const span = spanOfGroup(afterLabel.exec(typed), 1, 2);
    const label = keyOf(typed.slice(1, typed.indexOf(']:')));
    if (span) add({ start: start + span.start, end: start + span.end }, start, false, label);
  });
  return links;
}

/** The `[` that belongs to a `]`. */
function openingBracket(prose: string, closing: number): number | undefined {
  let depth = 0;
  for (let index = closing; index >= Math.max(0, closing - longestText); index--) {
    if (prose[index] === ']') depth++;
    if (prose[index] === '[') depth--;
    if (depth === 0) return index;
  }
  return undefined;
}

/** The label of the reference link at an offset. */
export function labelAt(source: SourceText, offset: number): string | undefined {
  const [, text = '', label] = source.find(referenceLink).find((link) => touches(link, offset))?.groups ?? [];
  return keyOf(label || text) || undefined;
}

/** Encodes only the characters that would end an address or change its meaning, so that it stays easy to read. */
export function escapeAddress(text: string): string {
  return text.replace(/[ ()<>"'#?%]/g, (mark) => `%${mark.charCodeAt(0).toString(16).toUpperCase()}`);
}
