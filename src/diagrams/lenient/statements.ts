// What the readers of all kinds of diagram share.
import { DiagramError } from '../drawing.ts';

export interface Statement {
  text: string;
  line: number;
}

/** A diagram's lines, without its front matter, its text alternative and its comments. */
export function statementsOf(source: string): Statement[] {
  const blank = (text: string): string => text.replace(/[^\n]/g, '');
  return source
    .replace(/^\s*---\n.*?\n---|%%\{.*?\}%%/gs, blank)
    .replace(/^[ \t]*accDescr\s*\{[^}]*\}/gm, blank)
    .split('\n')
    .map((text, index) => ({ text: text.replace(/(^|\s)%%[^"\])}|]*$|^\s*%%.*/, '').trim(), line: index + 1 }))
    .filter(({ text }) => text && !/^acc(Title|Descr)\s*:/.test(text));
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
    if (!start)
      throw new DiagramError(`This "${this.closer}" has no open block to close in the diagram.`, line, 'Remove it.');
    return start;
  }

  finish(): void {
    const start = this.open.at(-1);
    if (start)
      throw new DiagramError('This block of the diagram is never closed.', start.line, `End it with "${this.closer}".`);
  }
}

/** Gives each name one that Mermaid cannot mistake for an arrow or a keyword. */
export function renamer(): (name: string) => string {
  const ids = new Map<string, string>();
  return (name) => ids.get(name) ?? ids.set(name, `n${ids.size}`).get(name)!;
}

/** Hides characters of a label from Mermaid, as private-use characters that `reveal` turns back. */
export const hide = (text: string, characters: RegExp): string =>
  text.replace(characters, (each) => String.fromCharCode(0xe100 + each.charCodeAt(0)));

export const reveal = (text: string, escape: (character: string) => string = String): string =>
  text.replace(/[\uE120-\uE17F]/g, (each) => escape(String.fromCharCode(each.charCodeAt(0) - 0xe100)));

/** An icon of Font Awesome, whose name Mermaid would print. */
export const icon = /\bfa[bklrs]?:fa-[\w-]+ ?/g;

/** A label on one line, without its quotes and icons, and with the characters hidden that would end it. */
export function labelOf(written: string): string {
  const text = written
    .trim()
    .replace(/^"`?(.*?)`?"$/s, '$1')
    .replace(icon, '')
    .replace(/ *\n */g, '<br>')
    .replace(/&#?(\w+);/g, '#$1;');
  return hide(text, /[[\](){}|"@]|(?<!#\w+);|#(?!\w+;)/g) || hide(' ', / /);
}
