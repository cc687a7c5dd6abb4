import { Blocks, labelOf, renamer, type Statement, unreadable } from './statements.ts';

/** Mermaid would end a statement at any semicolon, but one that ends a line of Java is better kept. */
const statementEnd = /(?<![#&]\w+);(?=[^;:]*(?:->|-[x)])[^;:]*:|\s*end\b)/;
/** The diagram's header, and a last semicolon that is not in a label. */
const headerOrSemicolon = /^sequenceDiagram;?|(?<=^[^:]*);$/g;
/** What changes only the look of a diagram. */
const decoration = /^(activate|deactivate|destroy|links?|properties|details)\s/i;

/** `actor A as Alice` */
const participantLine = /^(?:create\s+)?(participant|actor)\s+(.+?)(?:@\{.*\})?(?:\s+as\s+(.+))?$/i;
/** `Note over A,B: text` */
const noteLine = /^note\s+(left of|right of|over)\s+([^:]+):(.*)$/i;
/** `autonumber 10 5` */
const autonumberLine = /^autonumber(?:\s+(off|\d+)(?:\s+(\d+))?)?$/i;
/** `loop Every minute` */
const blockStart = /^(loop|alt|opt|par|critical|break|rect|box)(?:_over)?(?:\s+(.*))?$/i;
/** The blocks that only give a colour. */
const colourBlock = /^(rect|box)/i;
/** `else It is cold` */
const branchLine = /^(?:else|and|option)(?:\s+(.*))?$/i;
/** The word that starts the next branch of each kind of block. */
const branchWords = { alt: 'else', par: 'and', critical: 'option' };
const endLine = /^end$/i;
const titleLine = /^title[\s:]/i;
/** Captures the parts of `A-->>+B: text`: `A`, `--`, `>>`, `B` and the text. */
const messageLine =
  /^([^:]*?[^\s:<-])\s*(?:\(\))?(?:<<|[/\\][|/\\])?(--?)(>>?|[x)]|[|/\\][/\\]|(?<=[|/\\]--?))(?:\(\))?\s*[+-]?\s*([^\s:>][^:]*):(.*)$/;
/** The end of half an arrowhead, as in the `/|` of `A/|-B`. */
const halfHead = /[|/\\]$/;
/** The arrowheads that are kept. */
const drawnHeads = new Set(['>', '>>', 'x', ')']);
const longestMessage = 2000;

/** Writes a sequence diagram in the spelling that Mermaid reads. */
export function rewriteSequence(statements: Statement[]): string[] {
  const diagram = new SequenceDiagram();
  for (const { text, line } of statements) {
    for (const part of text.split(statementEnd)) diagram.read({ text: part.trim(), line });
  }
  return diagram.finish();
}

/** Each `read…` method tells whether the statement was of its kind. */
class SequenceDiagram {
  private readonly idOf = renamer();
  private readonly blocks = new Blocks('end');
  /** The line that declares each participant, by its id. */
  private readonly participants = new Map<string, string>();
  private readonly lines: string[] = [];
  /** The number of the next message, while messages are numbered. */
  private number: number | undefined;
  private step = 1;

  read(statement: Statement): void {
    const text = statement.text.replace(headerOrSemicolon, '').trim();
    if (!text || decoration.test(text) || titleLine.test(text)) return;
    const isRead =
      this.readParticipant(text) ||
      this.readNote(text) ||
      this.readAutonumber(text) ||
      this.readBlockStart(text, statement) ||
      this.readBranch(text) ||
      this.readEnd(text, statement) ||
      this.readMessage(text);
    if (!isRead) throw unreadable(statement, 'A->>B: message');
  }

  finish(): string[] {
    this.blocks.finish();
    return ['sequenceDiagram', ...this.participants.values(), ...this.lines];
  }

  /** Gives a participant's id. It is declared at its first mention, and again by a statement that names its kind. */
  private mention(name: string, kind?: string, label = name): string {
    const id = this.idOf(name.trim());
    if (kind || !this.participants.has(id)) {
      const keyword = kind?.toLowerCase() ?? 'participant';
      this.participants.set(id, `${keyword} ${id} as ${labelOf(label)}`);
    }
    return id;
  }

  private readParticipant(text: string): boolean {
    const [, kind, name, label] = participantLine.exec(text) ?? [];
    if (!name) return false;
    this.mention(name, kind, label);
    return true;
  }

  private readNote(text: string): boolean {
    const [, place, names, label = ''] = noteLine.exec(text) ?? [];
    if (!names) return false;
    const ids = names.split(',').map((name) => this.mention(name));
    this.lines.push(`Note ${place} ${ids.join(',')}: ${labelOf(label)}`);
    return true;
  }

  private readAutonumber(text: string): boolean {
    const match = autonumberLine.exec(text);
    if (!match) return false;
    const [, start = '1', step = '1'] = match;
    this.number = start === 'off' ? undefined : Number(start);
    this.step = Number(step);
    return true;
  }

  private readBlockStart(text: string, statement: Statement): boolean {
    const [, keyword, label] = blockStart.exec(text) ?? [];
    if (!keyword) return false;
    this.blocks.open.push(statement);
    if (!colourBlock.test(text)) this.addBlockLine(keyword.toLowerCase(), label);
    return true;
  }

  private readBranch(text: string): boolean {
    const match = branchLine.exec(text);
    if (!match) return false;
    const [, label] = match;
    const block = this.blocks.open.at(-1)?.text.toLowerCase() ?? '';
    const keyword = Object.entries(branchWords).find(([start]) => block.startsWith(start))?.[1];
    if (keyword) this.addBlockLine(keyword, label);
    return true;
  }

  private addBlockLine(keyword: string, label: string | undefined): void {
    this.lines.push(`${keyword} ${label ? labelOf(label) : ''}`);
  }

  private readEnd(text: string, statement: Statement): boolean {
    if (!endLine.test(text)) return false;
    const start = this.blocks.close(statement);
    if (!colourBlock.test(start.text)) this.lines.push('end');
    return true;
  }

  private readMessage(text: string): boolean {
    const match = messageLine.exec(text.slice(0, longestMessage));
    if (!match) return false;
    const [, left = '', stroke = '', head = '', right = '', label = ''] = match;
    const beforeStroke = text.slice(0, text.indexOf(stroke, left.length));
    const pointsLeft = halfHead.test(beforeStroke);
    const sender = this.mention(pointsLeft ? right : left);
    const receiver = this.mention(pointsLeft ? left : right);
    const arrow = stroke + (drawnHeads.has(head) ? head : '>>');

    let prefix = '';
    if (this.number !== undefined) {
      prefix = `${this.number}. `;
      this.number += this.step;
    }
    this.lines.push(`${sender}${arrow}${receiver}: ${prefix}${labelOf(label)}`);
    return true;
  }
}
