// What class, state and entity-relationship diagrams share: they have their blocks in braces.
import { Blocks, type Statement, unreadable } from './statements.ts';

/**
 * Gives the plain lines for a statement, or nothing to leave it out. `inside` is the statement that opened
 * the block around it.
 */
type Rewrite = (text: string, inside: string | undefined) => string[] | undefined;

/** What changes only the look of a diagram. */
const decoration = /^(classDef|cssClass|style|click|link|callback|hide|scale)\s/;
/** The `:::name` that gives a node a style. */
const styleName = /:::[\w-]+/g;
/** Captures the start of a block up to its brace, and the rest of the line. */
const blockStart = /^((?:class|state|namespace)\s[^{:]*\{)(.*)$/;
/** A closing brace at the end of a text that opens none. */
const closingBrace = /^[^{]*\}$/;
const arrowToNothing = /(--|\.\.)[|*o]*>$/;

/** Follows a diagram's blocks, and rewrites each statement in them. */
export function rewriteModel(header: string, statements: Statement[], rewrite: Rewrite): string[] {
  const blocks = new Blocks('}');
  const lines = [header];

  function add(part: string, line: number): void {
    const statement = { text: part.trim().replace(styleName, ''), line };
    const inside = blocks.open.at(-1)?.text;
    if (part === '}') {
      blocks.close(statement);
      lines.push('}');
      return;
    }
    if (part.endsWith('{')) blocks.open.push(statement);
    if (arrowToNothing.test(part)) throw unreadable(statement, 'A --> B, with a name at both ends');
    if (decoration.test(part) && !inside) return;

    lines.push(...(rewrite(statement.text, inside) ?? []));
  }

  for (const { text, line } of statements) {
    const isInClass = blocks.open.at(-1)?.text.startsWith('class') ?? false;
    for (const part of splitAtBraces(text, isInClass)) add(part, line);
  }
  blocks.finish();
  return lines;
}

/** A block may open or close on the line of its content. This gives the start, the content and the end apart. */
function splitAtBraces(text: string, isInClass: boolean): string[] {
  const [, opening = '', content = text] = blockStart.exec(text) ?? [];
  const mayClose = opening !== '' || content === '}' || isInClass;
  const closes = mayClose && closingBrace.test(content);
  const parts = closes ? [opening, content.slice(0, -1), '}'] : [opening, content];
  return parts.filter((part) => part.trim());
}
