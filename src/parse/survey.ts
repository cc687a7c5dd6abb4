// Before a text is repaired, the parser is asked what in it is code. It is shown a copy in which nothing opens HTML,
// JSX or a container, so that none of those can hide a fence, and so that the parse cannot fail.
import type { Nodes, Root } from 'mdast';
import { markdownToMdast, mdxToMdast } from 'satteri';

/** Offsets in a text. */
export interface Span {
  start: number;
  end: number;
}

/** A comment, `<style>`, `<script>`, `<pre>` or `<textarea>`, whose content is not Markdown. */
export interface RawSpan extends Span {
  kind: string;
  attributes: string;
  content: Span;
}

export interface FenceSpan extends Span {
  info: string;
}

export interface Survey {
  /** As long as the text, with code, escapes and raw spans blanked out. */
  prose: string;
  raw: RawSpan[];
  fences: FenceSpan[];
  /** The paragraphs that begin with `import` or `export`. */
  statements: Span[];
  /** The copy's tree. Only its blocks mean anything. */
  tree: Root;
}

/** `markdown` has indented code. Vue's templates and `mdx` are indented freely, and `mdx` has statements too. */
export type Layout = 'markdown' | 'template' | 'mdx';

/** Stands for a character that is not markup. */
export const mask = '\uFFFC';

export const isWithin = (offset: number, spans: Span[]): boolean =>
  spans.some(({ start, end }) => start <= offset && offset < end);

/** Whether a fence holds Markdown, whose markup is only an example. */
export const showsMarkdown = ({ info }: { info: string }): boolean => /^(mdx?|markdown)\b/.test(info);

export function spanOf({ position }: Nodes): Span {
  return { start: position?.start.offset ?? 0, end: position?.end.offset ?? 0 };
}

export function visitMdast(node: Nodes, visit: (node: Nodes) => void): void {
  visit(node);
  if ('children' in node) for (const child of node.children) visitMdast(child, visit);
}

export function survey(text: string, layout: Layout): Survey {
  let copy = text.replace(/^([ \t>]*)::/gm, '$1# ');
  for (let pass = 0; ; pass++) {
    const found = surveyCopy(text, copy, layout);
    const inRaw = ({ start }: Span): RawSpan | undefined =>
      found.raw.find((span) => span.start < start && start < span.end);
    // A fence that opens inside a comment must not run on past it.
    const runaway = found.fences.find((fence) => fence.end > (inRaw(fence)?.end ?? Infinity));
    if (runaway && pass < 20) {
      copy = copy.slice(0, runaway.start) + copy.slice(runaway.start).replace(/^./, '(');
      continue;
    }
    const fences = found.fences.filter((fence) => !inRaw(fence));
    return { ...found, fences, statements: found.statements.filter((statement) => !inRaw(statement)) };
  }
}

function surveyCopy(text: string, copy: string, layout: Layout): Survey {
  const options = { features: { frontmatter: false } };
  const tree =
    layout === 'markdown'
      ? markdownToMdast(withoutTags(copy), options)
      : mdxToMdast(copy.replace(/[<{]|^[ie](?=[mx]port\b)/gm, '('), options);

  const code: Span[] = [];
  const fences: FenceSpan[] = [];
  visitMdast(tree, (node) => {
    // A definition's label has to stay as it is, to match the links that use it.
    if (node.type === 'definition') code.push({ ...spanOf(node), end: text.indexOf(']:', spanOf(node).start) });
    if (node.type !== 'code' && node.type !== 'inlineCode') return;
    const span = spanOf(node);
    code.push(span);
    const info = node.type === 'code' ? /^(?:`{3,}|~{3,})(.*)/.exec(text.slice(span.start, span.end))?.[1] : undefined;
    if (info !== undefined) fences.push({ ...span, info: info.trim() });
  });
  const statements = tree.children.map(spanOf).filter(({ start }) => {
    return /^(import|export)\b/.test(text.slice(start, start + 7)) && (!start || text[start - 1] === '\n');
  });
  const outsideCode = blankOut(text, code).replace(/\\[\\<>{}[\]$!*_:~]/g, mask + mask);
  const raw = findRawSpans(text, outsideCode);
  const prose = blankOut(outsideCode, raw);
  return {
    prose: layout === 'mdx' ? blankOut(prose, statements) : prose,
    raw,
    fences,
    statements,
    tree,
  };
}

/** The start of a raw span: `<!--`, `<style scoped>`. */
const rawStart = /<!--|<(style|script|pre|textarea)(\s[^<>]*)?>/g;
const closerOf = (element: string | undefined): string => (element ? `</${element}>` : '-->');

function startsLine(text: string, offset: number): boolean {
  return /(^|\n)[ \t>]*$/.test(text.slice(Math.max(0, offset - 200), offset));
}

/** The text with each `<` defused, but for those of link definitions and of raw spans that start a line and end. */
function withoutTags(text: string): string {
  const lastClosers = new Map<string, number>();
  return text.replace(
    /\]: +<|<\/(?:style|script|pre|textarea)>|<(?:(!--)|(style|script|pre|textarea)(?=[\s>]))?/g,
    (found, ...groups) => {
      const [comment, element, offset] = groups as [string | undefined, string | undefined, number];
      if (/^(\]|<\/)/.test(found)) return found;
      if ((comment ?? element) && startsLine(text, offset)) {
        const closer = closerOf(element);
        if (!lastClosers.has(closer)) lastClosers.set(closer, text.lastIndexOf(closer));
        if (offset < lastClosers.get(closer)!) return found;
      }
      return `(${found.slice(1)}`;
    },
  );
}

function findRawSpans(text: string, outsideCode: string): RawSpan[] {
  const spans: RawSpan[] = [];
  const absent = new Set<string>();
  for (const { 0: opener, 1: element, 2: attributes = '', index: start } of outsideCode.matchAll(rawStart)) {
    const closer = closerOf(element);
    if (start < (spans.at(-1)?.end ?? 0) || absent.has(closer)) continue;
    const from = start + opener.length;
    let to = text.indexOf(closer, from);
    if (to < 0) absent.add(closer);
    // In the middle of a line it may only be spoken of, and then an arrow in some code block below must not end it.
    else if (!startsLine(text, start) && /\n[ \t]*\n/.test(text.slice(from, to)))
      to = outsideCode.indexOf(closer, from);
    if (to < 0) continue;
    const content = { start: from, end: to };
    spans.push({ start, end: to + closer.length, kind: element ?? 'comment', attributes, content });
  }
  return spans;
}

/** The text with all but the line ends of these spans masked. They are in order. */
function blankOut(text: string, spans: Span[]): string {
  const parts: string[] = [];
  let done = 0;
  for (const { start, end } of spans) {
    if (start < done) continue;
    parts.push(
      text.slice(done, start),
      text.slice(start, end).replace(/[^\n]+/g, (run) => mask.repeat(run.length)),
    );
    done = end;
  }
  return parts.join('') + text.slice(done);
}
