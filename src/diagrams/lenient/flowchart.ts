import { box, type Brackets, bracketsNamed, shapes } from './shapes.ts';
import { Blocks, labelOf, renamer, type Statement, unreadable } from './statements.ts';

const example = 'A[Label] --> B, with each bracket closed and a node at both ends of an arrow';

// Each pattern is sticky: it matches only where the reader stands.
const header = /[\w-]+(?:[ \t]+(T[DB]|BT|LR|RL)\b)?/iy;
const betweenStatements = /[\s;]*/y;
const endOfStatement = /[ \t]*(?=[;\n]|$)/y;
/** `classDef hot fill:red`: the keyword, the names and the value. */
const styling = /(classDef|class|style|linkStyle) +([^\s,]+(?: *, *[^\s,]+)*) +([^;\n]+)/y;
/** `subgraph id [Title]` captures the id and the title. `subgraph Title` captures one text that is both. */
const subgraphStart = /subgraph\b *(?:([^[\n]*?) *\[(.*)\]|((?:"[^"]*"|[^;\n])*))/y;
const subgraphEnd = /end *(?=[;\n]|$)/y;
const direction = /direction +(T[DB]|BT|LR|RL)\b/y;
const click = /click +\S+ +[\w"].*/y;

/** A name may hold `-`, `=` and `:`, where they start no arrow and no class. */
const nodeName = /(?:[^\s[\](){}<>|&;"@~=:-]|-(?![->.])|=(?!=)|:(?!::))+/y;
/** `@{ shape: circle, label: "Start" }` */
const nodeSettings = /@\{((?:"[^"]*"|[^"}])*)\}/y;
/** `:::hot` */
const nodeClass = /:::(\w+(?:-\w+)*)/y;
const and = / *& */y;

/** A solid, thick, dotted or invisible line, with its head. */
const stroke = String.raw`-{2,}[->xo]|={2,}[=>xo]|-?\.+-[>xo]?|~{3,}`;
/** `-->`, `-- label -->` or `-->|label|`, perhaps with a name in front and a second head: `e1@<-->`. */
const link = new RegExp(
  [
    String.raw`\s*(?:(?<name>\w+)@)?(?<backHead>[<xo])?`,
    String.raw`(?:(?<plain>${stroke})|(?:--|==|-\.)(?<inside>"[^"]*"|[^\n]+?)(?<closing>${stroke}))`,
    String.raw`(?: *\|(?<after>"[^"]*"|[^|]*)\|)?\s*`,
  ].join(''),
  'y',
);

interface Link {
  /** The arrow and its label, as Mermaid reads them. */
  arrow: string;
  isInvisible: boolean;
}

/** A flowchart in the plainest spelling: one node or one arrow a line. */
export function rewriteFlowchart(statements: Statement[]): string[] {
  return new FlowchartReader(statements).read();
}

class FlowchartReader {
  private readonly statements: Statement[];
  private readonly source: string;
  private offset = 0;

  private readonly lines: string[] = [];
  private readonly idOf = renamer();
  private readonly subgraphs = new Blocks('end');
  /** The brackets and the label of each node, by its id. The last that it is given counts. */
  private readonly looks = new Map<string, string>();
  private readonly edgeNames = new Set<string>();
  private edgeCount = 0;

  constructor(statements: Statement[]) {
    this.statements = statements;
    this.source = statements.map(({ text }) => text).join('\n');
  }

  read(): string[] {
    this.lines.push(`flowchart ${this.take(header)?.[1]?.toUpperCase() ?? 'TD'}`);
    this.take(betweenStatements);
    while (this.offset < this.source.length) {
      this.readStatement();
      this.take(betweenStatements);
    }
    this.subgraphs.finish();
    // A line that declares a node holds only its id so far.
    return this.lines.map((line) => line + (this.looks.get(line) ?? ''));
  }

  /** Moves past a pattern, if it matches here. */
  private take(pattern: RegExp): RegExpExecArray | null {
    pattern.lastIndex = this.offset;
    const match = pattern.exec(this.source);
    if (match) this.offset = pattern.lastIndex;
    return match;
  }

  /** The statement in which the reader stands. */
  private get here(): Statement {
    const linesAbove = this.source.slice(0, this.offset).split('\n').length - 1;
    return this.statements[linesAbove] ?? { text: '', line: 1 };
  }

  private readStatement(): void {
    if (this.readStyling() || this.readSubgraphStart() || this.readSubgraphEnd() || this.readDirection()) return;
    // A picture has nothing to click on.
    if (this.take(click)) return;
    this.readChain();
  }

  private readStyling(): boolean {
    const [, keyword, names = '', written = ''] = this.take(styling) ?? [];
    if (!keyword) return false;
    const value = written.trim();
    // Mermaid refuses a colour like `rgb(0, 0, 0)` here, and a style for a link that does not exist yet.
    if (value.includes('(')) return true;
    for (const name of names.split(/ *, */)) {
      if (keyword === 'classDef') this.lines.push(`classDef ${this.classIdOf(name)} ${value}`);
      else if (keyword === 'class') this.lines.push(`class ${this.idOf(name)} ${this.classIdOf(value)}`);
      else if (keyword === 'style') this.lines.push(`style ${this.idOf(name)} ${value}`);
      else if (name === 'default' || Number(name) < this.edgeCount) this.lines.push(`linkStyle ${name} ${value}`);
    }
    return true;
  }

  /** A class may have the same name as a node. */
  private classIdOf(name: string): string {
    return this.idOf(`.${name}`);
  }

  private readSubgraphStart(): boolean {
    const match = this.take(subgraphStart);
    if (!match) return false;
    const [, id, title, both = ''] = match;
    // One without a name gets its place as a name, with a space in front so that no node can have it.
    const name = id ?? (both.trim() || ` ${this.offset}`);
    this.subgraphs.open.push(this.here);
    this.lines.push(`subgraph ${this.idOf(name)} [${labelOf(title ?? both)}]`);
    return true;
  }

  private readSubgraphEnd(): boolean {
    if (!this.take(subgraphEnd)) return false;
    this.subgraphs.close(this.here);
    this.lines.push('end');
    return true;
  }

  /** A direction counts only inside a subgraph. */
  private readDirection(): boolean {
    const [statement] = this.take(direction) ?? [];
    if (statement && this.subgraphs.open.length) this.lines.push(statement);
    return statement !== undefined;
  }

  /** `A & B --> C --> D` */
  private readChain(): void {
    let sources = this.readGroup();
    for (let next = this.readLink(); next; next = this.readLink()) {
      const targets = this.readGroup();
      for (const source of sources) {
        for (const target of targets) this.addEdge(source, next, target);
      }
      sources = targets;
    }
    if (!this.take(endOfStatement)) throw unreadable(this.here, example);
  }

  private addEdge(source: string, { arrow, isInvisible }: Link, target: string): void {
    this.lines.push(`${source} ${arrow} ${target}`);
    if (isInvisible) this.lines.push(`linkStyle ${this.edgeCount} stroke:transparent`);
    this.edgeCount++;
  }

  private readLink(): Link | undefined {
    const parts = this.take(link)?.groups;
    if (!parts) return undefined;
    if (parts.name) this.edgeNames.add(parts.name);
    const written = parts.plain ?? parts.closing ?? '';
    const label = parts.inside ?? parts.after ?? '';
    const arrow = arrowFor(written, Boolean(parts.backHead));
    return { arrow: label.trim() ? `${arrow}|${labelOf(label)}|` : arrow, isInvisible: written.startsWith('~') };
  }

  /** The ids of the nodes in `A & B`. */
  private readGroup(): string[] {
    const ids: string[] = [];
    do {
      const id = this.readNode();
      if (id) ids.push(id);
    } while (this.take(and));
    return ids;
  }

  /** Declares a node and gives its id. The settings of an edge look like a node, and give none. */
  private readNode(): string | undefined {
    const [name] = this.take(nodeName) ?? [];
    if (!name) throw unreadable(this.here, example);
    const id = this.idOf(name);
    if (!this.looks.has(id)) this.setLook(id, box, name);
    this.readShape(id);

    const [, settings] = this.take(nodeSettings) ?? [];
    if (this.edgeNames.has(name)) return undefined;
    if (settings) {
      const shape = /\bshape: *"?([\w-]+)/.exec(settings)?.[1] ?? '';
      const label = /\blabel: *("[^"]*"|[^,\n]*)/.exec(settings)?.[1] ?? name;
      this.setLook(id, bracketsNamed(shape), label);
    }

    const [, className] = this.take(nodeClass) ?? [];
    this.lines.push(id);
    if (className) this.lines.push(`class ${id} ${this.classIdOf(className)}`);
    return id;
  }

  private readShape(id: string): void {
    for (const { pattern, drawn } of shapes) {
      const [, label] = this.take(pattern) ?? [];
      if (label === undefined) continue;
      this.setLook(id, drawn, label);
      return;
    }
  }

  private setLook(id: string, [open, close]: Brackets, label: string): void {
    this.looks.set(id, `${open}"${labelOf(label)}"${close}`);
  }
}

/** The nearest arrow of the usual length, with the usual head. */
function arrowFor(written: string, hasBackHead: boolean): string {
  let line = { headless: '---', beforeHead: '--' };
  if (written.includes('.')) line = { headless: '-.-', beforeHead: '-.-' };
  else if (written.includes('=')) line = { headless: '===', beforeHead: '==' };

  const hasHead = /[>xo]$/.test(written);
  if (!hasHead) return line.headless;
  return hasBackHead ? `<${line.beforeHead}>` : `${line.beforeHead}>`;
}
