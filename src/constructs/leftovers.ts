// Markup that nothing has read would stand on the page as text. All of it is reported from here.
import type { Code } from '../model/document.ts';
import { locateIn } from '../model/line.ts';
import type { Fence } from '../model/parsed.ts';
import { type Content, isElement } from '../model/tree.ts';
import { mayBePrivate } from '../parse/containers.ts';
import type { Context } from '../parse/context.ts';
import { privateMarkInJavaScript } from '../parse/mdx/private-marks.ts';
import type { Leftover } from '../parse/traits.ts';
import type { Location } from '../problems/problem.ts';
import { pluginDirectives } from './plugin-constructs.ts';
import { notesName } from './unknown.ts';

/** The marks of notes, of hidden slides and code, and of a draft's front matter. */
const privateMark =
  /:{3,} *\{? *\.?(speaker|notes)\}?[ \t]*$|^:{1,2}speaker[ \t]*$|::slide\{[^{}\n]*\bhidden|<aside class=["']notes|^(```|~~~).* hidden\b/im;

const isPrivate: Omit<Leftover, 'pattern'> = {
  severity: 'error',
  message: (typed) => `${typed} is not read as markup here, so what it should hide would be published.`,
  fix: 'Put it at the start of a line, below a blank one, and close it. If it is meant as text, put it in backticks.',
};

const brokenContainer: Leftover = {
  pattern: /^(:{3,} *[a-z]+|::slide\b)/im,
  severity: 'error',
  message: (typed) => `This ${typed} line cannot be read.`,
  fix: 'Write it like :::tip[Title] or ::slide{layout=center}, alone on its line, with its quotes closed.',
};

/** A line that starts like a plugin's `::name`. Those names hold nothing that a pattern would misread. */
function brokenLeaves(context: Context): Leftover[] {
  const names = pluginDirectives(context);
  if (!names.length) return [];
  const pattern = new RegExp(`^::(${names.join('|')})\\b`, 'im');
  return [{ ...brokenContainer, pattern, fix: 'Put it alone on its line, with its quotes and braces closed.' }];
}

/** Matches a comment in TeX, where a stray `$$` has turned the formula into text. */
const texComment = /%.*(?=(\n.*){0,20}\n\$\$[ \t]*$)/m;

const strayOpener: Leftover = {
  pattern: /^(```\w|~~~\w|\$\$[ \t]*$|:{3,})/m,
  severity: 'warning',
  message: (typed) => `This ${typed.slice(0, 3).trim()} does not open a block, and is shown as text.`,
  fix: 'Put a blank line above it, and close it with the same marks.',
};

/** Front matter that is not the first thing in its file is text. */
const strayDraft: Leftover = {
  pattern: /^(draft: *(true|yes)|published: *(false|no))[ \t]*$/im,
  severity: 'error',
  message: (typed) => `"${typed}" is not in the front matter, so this draft would be published.`,
  fix: 'Start the file with a line of ---, and put another below the last setting.',
};

/** A quick test that every leftover passes, for most text has none. */
const suspect = /[:{<%]|^[!?=`~$-]/m;

/** The kinds of leftover in a document. A text is reported for the first that it has, so the errors come first. */
function kindsFor(context: Context): Leftover[] {
  const { traits } = context;
  const marks = [privateMark, texComment];
  if (traits.privateMark) marks.push(traits.privateMark);
  const privateKinds = marks.map((pattern) => ({ pattern, ...isPrivate }));
  return [
    brokenContainer,
    ...privateKinds,
    strayDraft,
    ...brokenLeaves(context),
    ...(traits.leftovers ?? []),
    strayOpener,
  ];
}

/** Reports the markup that stands in the public text of a parsed document. */
export function reportLeftovers(nodes: Content[], context: Context): void {
  const kinds = kindsFor(context);
  /** `around` is the nearest node above that has a position. */
  const visit = (node: Content, around: Content | undefined): void => {
    const placed = node.position ? node : around;
    const isSpoken = node.type === 'directive' && (node.name.toLowerCase() === 'speaker' || notesName.test(node.name));
    if (isSpoken || isElement(node, 'code', 'pre', 'script', 'style', 'kbd', 'samp', 'textarea')) return;
    if (node.type === 'jsx') reportInJavaScript({ text: node.open, location: context.locate(node) }, context);
    if (node.type === 'fence') reportSwallowed(node, context);
    if ('children' in node) for (const child of node.children) visit(child, placed);
    if (node.type === 'text' && placed && suspect.test(node.value)) reportFirst(node.value, placed, kinds, context);
  };
  for (const node of nodes) visit(node, undefined);
}

/** Reports the first kind of leftover that a text has. */
function reportFirst(value: string, placed: Content, kinds: Leftover[], context: Context): void {
  const flushLeft = value.replace(/^[ \t]+/gm, '');
  for (const kind of kinds) {
    const typed = kind.pattern.exec(flushLeft)?.[0].trim();
    const at = typed && findTyped(typed, placed, context);
    if (!typed || !at) continue;
    const isNearTop = at.file === context.file && at.line <= 30;
    if (kind === strayDraft && !isNearTop) continue;
    const isHarmless = kind === brokenContainer && !mayBePrivate(typed);
    const severity = isHarmless ? context.severityOf('brokenContainer') : kind.severity;
    context.report(at, severity, kind.message(typed.slice(0, 60)), kind.fix);
    return;
  }
}

/** Where the author typed some text within a node. Text that was escaped is not found: it is meant as text. */
function findTyped(typed: string, node: Content, context: Context): Location | undefined {
  for (const line of context.linesOf(node)) {
    const index = line.text.indexOf(typed);
    if (index >= 0 && line.text[index - 1] !== '\\') return locateIn(line, index);
  }
  return undefined;
}

/** The start of a comment, of reveal.js's notes, or of a formula, which may hold a comment. */
const privateRemark = /<!--|\{\/\*|data-notes=|data-visibility=|^notes?:|^\$\$/i;

/** Code that is only indented, or never closed, may have swallowed private text. */
function reportSwallowed({ unfenced, lines, info }: Fence, context: Context): void {
  const isOpenCode = unfenced === 'open' && !/^(html|xml|md|markdown|vue|jsx|tsx|astro|svelte)\b/.test(info);
  const hides = (code: string): boolean =>
    privateMark.test(code.trim()) ||
    (isOpenCode && (privateRemark.test(code) || Boolean(context.traits.privateMark?.test(code))));
  const line = unfenced && lines.find((each) => hides(each.text));
  if (!line) return;
  const message = 'This line is read as code, so what it should hide would be published.';
  context.report(
    line.location,
    'error',
    message,
    'Close the code block above it or remove its indentation. If it is code, put it between two lines of backticks.',
  );
}

/** Reports a mark of private text inside an expression or a statement of MDX, where no Markdown is read. */
export function reportInJavaScript({ text: code, location }: Code, context: Context): void {
  const mark = privateMarkInJavaScript(code);
  if (!mark) return;
  // The line break before a closing brace may be the parser's own.
  const linesAbove = code.slice(0, mark.start).split(/\n(?!\})/).length - 1;
  const at = linesAbove ? { ...location, line: location.line + linesAbove, column: 1 } : location;
  const message = `${mark.typed} is inside JavaScript here, so what it should hide would be published.`;
  context.report(at, 'error', message, 'Write the private text as Markdown, outside all braces and exports.');
}
