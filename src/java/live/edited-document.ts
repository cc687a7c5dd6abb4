// A document with a reader's edits in it, and the way back from a place in it to the reader's text.
import type { LiveProblem, RunRequest } from '../../model/live.ts';
import type { Snippet } from '../../model/snippet.ts';
import type { Location } from '../../problems/problem.ts';
import type { JavaDocument } from '../check-document.ts';
import { placeAt, startOfLine } from '../program/lines.ts';
import { endOf, tokenize } from '../program/tokens.ts';

export interface EditedDocument extends JavaDocument {
  /** The snippet to run. It is one of `snippets`. */
  snippet: Snippet;
  /** The text of each live block, by its id. A location in such a block has that id as its `file`. */
  texts: Map<string, string>;
}

/**
 * Puts the edits into a copy of the document. There is none if the document no longer has the request's block. `blocks`
 * holds the id of each live block, by the index of its snippet.
 */
export function withEdits(
  document: JavaDocument,
  blocks: Map<number, string>,
  request: RunRequest,
): EditedDocument | undefined {
  // An exercise's output was proved with the author's code above it. Other data there would make a right answer fail.
  const otherEdits = request.check ? undefined : request.edits;
  const edits = new Map(Object.entries(otherEdits ?? {}));
  const texts = new Map<string, string>();
  let toRun: Snippet | undefined;

  const snippets = document.snippets.map((snippet, index) => {
    const block = blocks.get(index);
    if (block === undefined || toRun) return snippet;
    const isToRun = block === request.block;
    const code = isToRun ? request.code : (edits.get(block) ?? snippet.code);
    texts.set(block, code);
    const edited = inBlock(snippet, block, code);
    if (!isToRun) return edited;
    // What the fence claims is about the author's code. The reader sees whatever happens.
    toRun = { ...edited, options: { ...snippet.options, fails: undefined, throws: undefined } };
    return toRun;
  });
  return toRun && { ...document, snippets, snippet: toRun, texts };
}

/** The snippet with other code, whose places are counted from the start of its block. Line 0 is the whole block. */
function inBlock(snippet: Snippet, block: string, code: string): Snippet {
  const lines = code.split('\n').map((_, index) => ({ file: block, line: index + 1, column: 1 }));
  return { ...snippet, code, lines, location: { file: block, line: 0, column: 1 } };
}

/** What to underline for a place: the word or sign that is there. There is none outside the live blocks. */
export function rangeAt({ file: block, line, column }: Location, { texts }: EditedDocument): LiveProblem['range'] {
  const text = texts.get(block);
  if (text === undefined || line === 0) return undefined;
  const offset = startOfLine(text, line) + column - 1;

  const tokens = tokenize(text);
  // Something that is missing has its place just after a token.
  const index = tokens.findLastIndex(({ start }) => start <= offset);
  // For a member that does not exist, javac points at the dot before its name.
  const isDot = tokens[index]?.text === '.' && tokens[index].start === offset;
  const token = (isDot ? tokens[index + 1] : undefined) ?? tokens[index];
  if (!token) return undefined;
  return { block, line: placeAt(text, token.start).line, from: token.start, to: endOf(token) };
}

/** What to underline for a frame of a stack trace, which names only a line: the rest of that line. */
export function lineRangeAt(location: Location, document: EditedDocument): LiveProblem['range'] {
  const range = rangeAt(location, document);
  if (!range) return undefined;
  const text = document.texts.get(range.block) ?? '';
  const [restOfLine = ''] = text.slice(range.from).split('\n', 1);
  return { ...range, to: range.from + restOfLine.trimEnd().length };
}
