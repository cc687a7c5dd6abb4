// The renderer reads only the plainest spelling of each statement, and misreads or passes over the rest in silence:
// to it, `A-->B` is one node. So each kind of diagram is read here first, and written again in that spelling.
import { DiagramError } from './drawing.ts';

export interface Statement {
  text: string;
  line: number;
}

export interface Rewritten {
  /** The diagram for the renderer, its header first. */
  lines: string[];
  /** Statements that may be right, but that the renderer cannot show. */
  omitted: Statement[];
}

/** A diagram's lines, without its front matter and comments. */
export function statementsOf(source: string): Statement[] {
  const blank = (text: string): string => text.replace(/[^\n]/g, '');
  return source
    .replace(/^\s*---\n.*?\n---|%%\{.*?\}%%/gs, blank)
    .replace(
      /^[ \t]*accDescr\s*\{([^}]*)\}/gm,
      (all, text: string) => `accDescr: ${text.replace(/\s+/g, ' ')}${blank(all)}`,
    )
    .split('\n')
    .map((text, index) => ({ text: text.replace(/(^|\s)%%[^"\])}|]*$|^\s*%%.*/, '').trim(), line: index + 1 }))
    .filter(({ text }) => text);
}

export const unreadable = ({ text, line }: Statement, example: string): DiagramError =>
  new DiagramError(
    `This line of the Mermaid diagram cannot be read: ${text.slice(0, 60)}`,
    line,
    `Write it like ${example}.`,
  );

/** The blocks that are open, from `subgraph` or `loop` to `end`, or from brace to brace. */
export class Blocks {
  readonly open: Statement[] = [];
  private readonly closer: string;

  constructor(closer: string) {
    this.closer = closer;
  }

  close({ line }: Statement): Statement {
    const start = this.open.pop();
    if (!start) throw new DiagramError(`This "${this.closer}" closes nothing in the diagram.`, line, 'Remove it.');
    return start;
  }

  finish(): void {
    const start = this.open.at(-1);
    if (start)
      throw new DiagramError('This block of the diagram is never closed.', start.line, `End it with "${this.closer}".`);
  }
}

/** Gives each name one that the renderer cannot mistake for an arrow or a keyword. */
export function renamer(): (name: string) => string {
  const ids = new Map<string, string>();
  return (name) => ids.get(name) ?? ids.set(name, `n${ids.size}`).get(name)!;
}

/** Hides characters of a label from the renderer, as private-use characters that `reveal` turns back. */
export const hide = (text: string, characters: RegExp): string =>
  text.replace(characters, (each) => String.fromCharCode(0xe100 + each.charCodeAt(0)));

export const reveal = (text: string, escape: (character: string) => string = String): string =>
  text.replace(/[\uE120-\uE17F]/g, (each) => escape(String.fromCharCode(each.charCodeAt(0) - 0xe100)));

/** A label on one line, without its quotes and icons, and with Mermaid's `#lt;` as the `&lt;` that the renderer knows. */
export function labelOf(written: string): string {
  const text = written
    .trim()
    .replace(/^"`?(.*?)`?"$/s, '$1')
    .replace(/\bfa[bklrs]?:fa-[\w-]+ ?/g, '')
    .replace(/ *\n */g, '<br>')
    .replace(/&?#(\d+);/g, '&#$1;')
    .replace(/#([a-z]+);/g, '&$1;')
    .replaceAll('&nbsp;', ' ')
    .replace(/&#(\d\d|1[01]\d|12[0-6]);/g, (_, code: string) => String.fromCharCode(Number(code)));
  return hide(text, /[[\](){}|"]/g) || hide(' ', / /);
}
