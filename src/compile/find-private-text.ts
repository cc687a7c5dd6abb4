// For Markdown that is no document of the site, and that Astro would publish as it is written.
import { dirname } from 'node:path';
import { reportLeftovers } from '../constructs/leftovers.ts';
import { isNotes } from '../constructs/unknown.ts';
import { splitHead } from '../input/head.ts';
import { LimitError } from '../input/limits.ts';
import { toLines } from '../input/lines.ts';
import { findProjectRoot, isInside, ProjectFiles } from '../input/project-files.ts';
import { isDirective } from '../model/parsed.ts';
import { type Content, isElement, walk } from '../model/tree.ts';
import { Context } from '../parse/context.ts';
import { findStatements } from '../parse/mdx/find-script.ts';
import { privateMarkInJavaScript } from '../parse/mdx/private-marks.ts';
import { identifier, withoutSpans } from '../parse/mdx/script.ts';
import { findImports } from '../parse/mdx/imports.ts';
import { SourceText } from '../parse/source-text.ts';
import { findUnreadPrivateMarks } from '../parse/unread-private-marks.ts';
import type { Location } from '../problems/problem.ts';
import type { DocumentAdapter } from './document-adapter.ts';
import { hidesSlide } from './private-declarations.ts';
import { readDocument } from './read-document.ts';

/** Matches the attribute of a hidden slide. Reading the file leaves nothing of such an element. */
const hiddenElement = /\bdata-visibility=[{"']*hidden/g;
/** Matches `hidden` among the options of a fence, once their quoted values are gone. */
const hiddenOption = /\s(hidden)(\s|$|=true)/;

/** Where the first notes, hidden slide or hidden code of a file are. A draft among the documents is private as a whole. */
export async function findPrivateText(
  file: string,
  text: string,
  contentRoot: string,
  adapters: DocumentAdapter[],
): Promise<Location | undefined> {
  const context = new Context(file, contentRoot, new ProjectFiles(findProjectRoot(dirname(file))), {});
  const places: Location[] = [];
  try {
    const parts = await readDocument(context, { inDecks: false }, adapters);
    const nodes = parts.flatMap((part) => part.nodes);
    walk(nodes, (node) => {
      if (isPrivate(node, context)) places.push(context.locate(node));
    });
    // Marks that Lectern cannot read are as private as the others.
    const problemsBefore = context.problems.length;
    reportLeftovers(nodes, context);
    places.push(...context.problems.slice(problemsBefore).filter(({ severity }) => severity === 'error'));
  } catch (error) {
    if (!(error instanceof LimitError)) throw error;
    places.push(error.problem);
  }
  if (context.frontMatter.draft && isInside(contentRoot, file)) {
    places.push(context.head.places.get('draft') ?? context.start);
  }
  const body = bodyOf(file, text);
  places.push(...marksIn(body, context));
  if (!adapters.length) places.push(...findUnreadPrivateMarks(body).map(({ start }) => body.locate(start)));
  return places.toSorted((a, b) => a.line - b.line)[0];
}

function isPrivate(node: Content, context: Context): boolean {
  const hasNotesAttribute = isElement(node) && node.properties.dataNotes !== undefined;
  const isHiddenSlide = isDirective(node, 'slide') && hidesSlide([node]);
  return hasNotesAttribute || isHiddenSlide || isNotes(node, context);
}

/** The places of private text that leaves no node of its own. */
function marksIn(source: SourceText, { traits }: Context): Location[] {
  const ofDialect = traits.privateMark ? source.find(new RegExp(traits.privateMark.source, 'gm')) : [];
  const fences = source.survey.fences.filter(({ info }) => hiddenOption.test(info.replace(/"[^"]*"/g, '')));
  const hiddenByComment = source
    .raw('comment')
    .filter(({ content }) => /^\s*lectern\s.*\bhidden\b/.test(source.at(content)));
  const statements = findStatements(source).filter((each) => privateMarkInJavaScript(source.at(each)));
  const spans = [...source.find(hiddenElement), ...ofDialect, ...fences, ...hiddenByComment, ...statements];
  return [...spans, ...unshownOfExercises(source)].map(({ start }) => source.locate(start));
}

/** The tests and wrong answers of a file that has a starter. The word may be on the fence, or in a comment above it. */
function unshownOfExercises(source: SourceText): { start: number }[] {
  const comments = source.raw('comment').map(({ start, content }) => ({ start, info: source.at(content).trim() }));
  const marks = [...source.survey.fences, ...comments].filter(({ info }) => /^(?:java|lectern)\s/i.test(info));
  if (!marks.some(({ info }) => /\bstarter\b/i.test(info))) return [];
  return marks.filter(({ info }) => /\b(?:test|wrong)\b/i.test(info));
}

function bodyOf(file: string, text: string): SourceText {
  const { body } = splitHead(toLines(text, file));
  return new SourceText(body.length ? body : toLines('', file), /\.mdx$/i.test(file) ? 'mdx' : 'markdown');
}

/** An MDX file without its text: its front matter, its exports, and the imports that those use. */
export function exportsOnly(file: string, text: string): string {
  const source = bodyOf(file, text);
  const head = toLines(text, file).filter(({ location }) => location.line < source.locate(0).line);
  const statements = findStatements(source).map((each) => source.at(each));
  const code = statements.filter((each) => !privateMarkInJavaScript(each)).join('\n\n');
  const imports = findImports(code);
  const used = new Set(withoutSpans(code, imports).match(identifier));
  const unused = imports.filter(({ names }) => ![...names.keys()].some((name) => used.has(name)));
  return [...head.map((line) => line.text), '', withoutSpans(code, unused)].join('\n');
}

/** Markdown without its comments, any of which may be a private remark. */
export function withoutComments(markdown: string, file: string): string {
  const source = new SourceText(toLines(markdown, file));
  return source.apply(source.raw('comment').map(({ start, end }) => ({ start, end, text: '<!---->' }))).text;
}
