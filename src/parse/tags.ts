// Tags of HTML, Vue and JSX in a text. The parser sees them only as raw HTML, and an HTML parser would lose the
// capitals of their names and the meaning of `/>`.
import type { SourceText } from './source-text.ts';
import type { Span } from './survey.ts';

/** Values are without their quotes. A JSX expression keeps its braces, and a bare attribute is empty. */
export type Attributes = Map<string, string>;

/** An HTML, Vue or JSX tag. */
export interface Tag extends Span {
  name: string;
  kind: 'open' | 'close' | 'empty';
  attributes: Attributes;
  /** The end tag of a start tag, and the reverse. */
  partner?: Tag;
}

const attributeName = /\s*([^\s"'<>/={}]+(?:\/\d+)?|(?=\{))(\s*=\s*)?/y;
const bareValue = /[^\s"'<>]*?(?=\s|\/?>|$)/y;
const longestExpression = 20_000;

function matchAt(pattern: RegExp, text: string, offset: number): RegExpExecArray | null {
  pattern.lastIndex = offset;
  return pattern.exec(text);
}

/** The offset after the brace that closes the one at `start`, or -1. */
function endOfExpression(text: string, start: number): number {
  let depth = 0;
  let quote = '';
  for (let index = start; index < Math.min(text.length, start + longestExpression) && depth < 20; index++) {
    const character = text[index]!;
    if (character === '\\') index++;
    else if (quote) quote = character === quote || (character === '\n' && quote !== '`') ? '' : quote;
    else if ('"\'`'.includes(character)) quote = character;
    else if (character === '{') depth++;
    else if (character === '}' && !--depth) return index + 1;
  }
  return -1;
}

/** Reads attributes from `start` for as long as there are any. */
export function readAttributes(text: string, start = 0): { attributes: Attributes; end: number } {
  const attributes: Attributes = new Map();
  let end = start;
  for (let match; (match = matchAt(attributeName, text, end));) {
    const from = end + match[0].length;
    const first = match[2] || !match[1] ? text[from] : undefined;
    const quoted = first === '"' || first === "'";
    let to = from;
    if (quoted) to = text.indexOf(first, from + 1) + 1;
    else if (first === '{') to = endOfExpression(text, from);
    else if (first) to += matchAt(bareValue, text, from)?.[0].length ?? 0;
    if (to < from) break;
    attributes.set(match[1] || '...', quoted ? text.slice(from + 1, to - 1) : text.slice(from, to));
    end = to;
  }
  return { attributes, end };
}

/** `<div`, `</Tabs`, `<carbon:add`. */
const tagStart = /<(\/?)([A-Za-z][\w.-]*(?::[\w-]+)?)(?=[\s/>])/g;
const found = new WeakMap<SourceText, Tag[]>();

/** Every tag outside code and comments, in order. */
export function findTags(source: SourceText): Tag[] {
  const known = found.get(source);
  if (known) return known;
  const { text } = source;
  const tags: Tag[] = [];
  found.set(source, tags);
  const open = new Map<string, Tag[]>();
  for (const match of (text.includes('<') ? source.survey.prose : '').matchAll(tagStart)) {
    if (match.index < (tags.at(-1)?.end ?? 0)) continue;
    const { attributes, end } = readAttributes(text, match.index + match[0].length);
    const ending = matchAt(/\s*(\/?)>/y, text, end);
    if (!ending) continue;
    const name = match[2]!;
    const startKind = ending[1] ? 'empty' : 'open';
    const kind = match[1] ? 'close' : startKind;
    const tag: Tag = { name, kind, attributes, start: match.index, end: end + ending[0].length };
    if (!open.has(name)) open.set(name, []);
    if (kind === 'open') open.get(name)!.push(tag);
    if (kind === 'close') tag.partner = open.get(name)!.pop();
    if (tag.partner) tag.partner.partner = tag;
    tags.push(tag);
  }
  return tags;
}

/** A start tag on one line. The values are HTML already, as their author wrote them. */
export function startTag(name: string, attributes: Iterable<readonly [string, string | undefined]>): string {
  const written = [...attributes]
    .filter(([key, value]) => value !== undefined && /^[A-Za-z_][\w:.-]*$/.test(key))
    .map(([key, value]) => ` ${key}="${value!.replaceAll('"', '&quot;').replace(/\s*\n\s*/g, ' ')}"`);
  return `<${name}${written.join('')}>`;
}

/** Whether a tag starts an element that is complete. `List<String>` holds none that is. */
export const isWhole = ({ kind, partner }: Tag): boolean => kind === 'empty' || (kind === 'open' && Boolean(partner));

/** An element from its start tag to its end tag. */
export const outerSpan = (tag: Tag): Span => ({ start: tag.start, end: (tag.partner ?? tag).end });

/** What stands between an element's tags. */
export const innerSpan = (tag: Tag): Span => ({ start: tag.end, end: tag.partner?.start ?? tag.end });
