// Markup that nothing has read would stand on the page as text. All of it is reported from here.
import type { Code } from '../model/document.ts';
import { locateIn } from '../model/line.ts';
import type { Directive, Fence } from '../model/parsed.ts';
import { construct, type Content, div, element, hasClass, isConstruct, isElement, text } from '../model/tree.ts';
import { mayBePrivate } from '../parse/containers.ts';
import type { Context } from '../parse/context.ts';
import { privateMarkInJavaScript } from '../parse/mdx/private-marks.ts';
import { nearMatch, suggest } from '../problems/near-match.ts';
import type { Location, Problem } from '../problems/problem.ts';
import { calloutOf, calloutTitle } from './callout.ts';
import { contentWithLabel, titleOf } from './construct.ts';
import { constructNamed, constructs } from './index.ts';
import { remainsOf } from '../compat/shared/syntax/lost-component.ts';

const names = constructs.flatMap((type) => type.names ?? []).filter((name) => name !== 'slide');

/** What other tools call speaker notes. They are nearer to `note`, which would publish them. */
const notesName = /^(notes|speakers?[-_]?notes?|presenter.*)$/i;
/** In a deck of another tool, any other container is only a class for its style sheet. */
const lenientNotesName = /^(note|speak|present)/;
/** Words that can only be meant as a callout, by the look that comes nearest. */
const calloutWords = new Map(
  Object.entries({ warn: 'caution', alert: 'caution', example: 'note', question: 'note', check: 'tip' }),
);

/** Whether a node of a parsed document is speaker notes, or an unknown container that is kept as private as those. */
export function isNotes(node: Content, { traits }: Context): boolean {
  if (isElement(node, 'aside')) return hasClass(node, 'notes');
  if (node.type !== 'directive') return isConstruct(node, 'speaker');
  const name = node.name.toLowerCase();
  if (node.form === 'component' || constructNamed(name)) return name === 'speaker';
  return traits.lenient ? lenientNotesName.test(name) : mayBePrivate(name);
}

/** What stands in the place of a directive or component that no construct knows. */
export function unknownDirective(node: Directive, context: Context): Content | Content[] {
  if (node.form === 'leaf') return unknownLeaf(node, context);
  if (node.form === 'component') {
    context.notCarried(node, `The component <${node.name}>`, node.attributes.fix ?? '');
    const { name, children, attributes } = node;
    // More words in a heading would change its id.
    if (!attributes.place || attributes.place === 'heading') return children;
    return remainsOf(
      { name, children, get: (key) => attributes[key], inSentence: attributes.place === 'sentence' },
      context,
    );
  }
  const name = node.name.toLowerCase();
  const content = contentWithLabel(node);
  // A slide tool's plugins make a `<div>` of any container, for the deck's style sheet.
  if (context.traits.lenient) return lenientNotesName.test(name) ? construct('speaker', content) : div(name, content);

  const match = notesName.test(name) ? 'speaker' : nearMatch(name, names);
  const isPrivate = mayBePrivate(name) || match === 'speaker';
  const isOtherTools = calloutWords.has(name) || (node.spaced && !match);
  if (!isPrivate && (isOtherTools || context.inForeignSite())) {
    context.notCarried(
      node,
      `The look of the container "${name}"`,
      `It is shown as a callout. ${suggest(name, names)}`,
    );
    return calloutOf(calloutWords.get(name) ?? 'note', titleOf(node, calloutTitle(name, context.t)), node.children);
  }
  const fix = match ? `Did you mean "${match}"?` : suggest(name, names);
  context.report(
    node,
    'error',
    `:::${node.name} is not a directive.`,
    name === 'slide' ? 'Did you mean :::slides, or ::slide{…}?' : fix,
  );
  return construct('speaker', content);
}

function unknownLeaf(node: Directive, context: Context): Content {
  const match = notesName.test(node.name) ? 'speaker' : nearMatch(node.name, ['slide', ...names]);
  const fix = match
    ? `Did you mean ${match === 'slide' ? '::' : ':::'}${match}?`
    : 'It is shown as text. The only directive with two colons is ::slide.';
  if (!context.traits.lenient || match === 'speaker')
    context.report(node, match ? 'error' : 'warning', `::${node.name} is not a directive.`, fix);
  return element('p', {}, [text(context.typedAt(node))]);
}

interface Leftover {
  pattern: RegExp;
  severity: Problem['severity'];
  message(typed: string): string;
  fix: string;
}

/** The marks of notes, of hidden slides and code, and of a draft's front matter. */
const privateMark =
  /:{3,} *\{? *\.?(speaker|notes)\}?[ \t]*$|^:{1,2}speaker[ \t]*$|::slide\{[^{}\n]*\bhidden|<aside class=["']notes|^(```|~~~).* hidden\b/im;

const isPrivate: Omit<Leftover, 'pattern'> = {
  severity: 'error',
  message: (typed) => `${typed} is not read as markup here, so what it should hide would be published.`,
  fix: 'Put it at the start of a line, below a blank one, and close it. If it is meant as text, put it in backticks.',
};

const leftovers: Leftover[] = [
  {
    pattern: /^(:{3,} *[a-z]+|::slide\b)/im,
    severity: 'error',
    message: (typed) => `This ${typed} line cannot be read.`,
    fix: 'Write it like :::tip[Title] or ::slide{layout=center}, alone on its line, with its quotes closed.',
  },
  { pattern: privateMark, ...isPrivate },
  // A comment in TeX, where a stray $$ has turned the formula into text.
  { pattern: /%.*(?=(\n.*){0,20}\n\$\$[ \t]*$)/m, ...isPrivate },
  {
    pattern: /^(!!! +\w+|\?\?\?\+? +\w+|=== "[^"\n]*"|-+8<-+)/m,
    severity: 'warning',
    message: (typed) => `${typed} is MkDocs's markup, and is shown as text.`,
    fix: 'Keep mkdocs.yml above the docs folder, or pass --dialect mkdocs.',
  },
  {
    pattern: /\{%-? *\w+[^{}\n]*%\}|\{\{[<%] *\/?\w[^{}\n]*[>%]\}\}|\{: *[.#][\w-][^{}\n]*\}/,
    severity: 'warning',
    message: (typed) => `${typed} is another tool's markup, and is shown as text.`,
    fix: 'Write what it stands for as Markdown. If it is meant as text, put it in backticks.',
  },
  {
    pattern: /^(```\w|~~~\w|\$\$[ \t]*$|:{3,})/m,
    severity: 'warning',
    message: (typed) => `This ${typed.slice(0, 3).trim()} opens no block, and is shown as text.`,
    fix: 'Put a blank line above it, and close it with the same marks.',
  },
];

/** Other tools fill in such a value. In a site of Lectern's own, braces are only text. */
const templateValue: Leftover = {
  pattern: /\{\{ *[\w$][^{}\n]*\}\}/,
  severity: 'warning',
  message: (typed) => `${typed} has no value here, and is shown as text.`,
  fix: 'Write its value. If it is meant as text, put it in backticks.',
};

/** Front matter that is not the first thing in its file is text. */
const strayDraft: Leftover = {
  pattern: /^(draft: *(true|yes)|published: *(false|no))[ \t]*$/im,
  severity: 'error',
  message: (typed) => `"${typed}" is not in the front matter, so this draft would be published.`,
  fix: 'Start the file with a line of ---, and put another below the last setting.',
};

/** A quick test that every pattern above passes, for most text has no leftovers. */
const suspect = /[:{<%]|^[!?=`~$-]/m;

/** Reports the markup that stands in the public text of a parsed document. */
export function reportLeftovers(nodes: Content[], context: Context, around?: Content): void {
  const own = context.traits.privateMark;
  const kinds = [...leftovers, strayDraft, templateValue, ...(own ? [{ pattern: own, ...isPrivate }] : [])];
  for (const node of nodes) {
    const placed = node.position ? node : around;
    const isSpoken = node.type === 'directive' && (node.name.toLowerCase() === 'speaker' || notesName.test(node.name));
    if (isSpoken || isElement(node, 'code', 'pre', 'script', 'style', 'kbd', 'samp', 'textarea')) continue;
    if (node.type === 'jsx') reportInJavaScript({ text: node.open, location: context.locate(node) }, context);
    if (node.type === 'fence') reportSwallowed(node, context);
    else if ('children' in node) reportLeftovers(node.children, context, placed);
    else if (node.type === 'text' && placed && suspect.test(node.value))
      for (const kind of kinds) if (reportIn(node.value, placed, kind, context)) break;
  }
}

function reportIn(value: string, placed: Content, kind: Leftover, context: Context): boolean {
  const typed = kind.pattern.exec(value.replace(/^[ \t]+/gm, ''))?.[0].trim();
  const at = typed && findTyped(typed, placed, context);
  if (!typed || !at || (kind === strayDraft && (at.file !== context.file || at.line > 30))) return false;
  if (kind === templateValue && !context.inForeignSite()) return false;
  const isForgiven =
    kind === leftovers[0] && !mayBePrivate(typed) && (context.traits.lenient || context.inForeignSite());
  context.report(at, isForgiven ? 'warning' : kind.severity, kind.message(typed.slice(0, 60)), kind.fix);
  return true;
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
    'Close the fence above it or take away its indentation. If it is code, put it in a closed fence.',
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
