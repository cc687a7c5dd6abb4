import { Blocks, labelOf, renamer, type Rewritten, type Statement, unreadable } from './mermaid-statements.ts';

const example = 'A[Label] --> B, with each bracket closed and a node at both ends of an arrow';

/** The brackets of each shape, longest first. The renderer has no parallelogram, and draws a box instead. */
const shapes = [
  ...['((( )))', '([ ])', '(( ))', '[[ ]]', '[( )]', '[/ \\]', '[\\ /]', '{{ }}'],
  ...['[/ /] [ ]', '[\\ \\] [ ]', '(- -) ([ ])', '> ]', '[ ]', '( )', '{ }'],
].map((brackets) => {
  const [open, close, ...drawn] = brackets.split(' ') as [string, string, ...string[]];
  const literal = (text: string): string => text.replace(/./g, '\\$&');
  const label = String.raw`\s*"[^"]*"\s*|[^[\]${open.includes('{') ? '{}' : open.endsWith('(') ? '()' : ''}]*?`;
  return {
    pattern: new RegExp(`${open === '>' ? '' : ' *'}${literal(open)}(${label})${literal(close)}`, 'y'),
    brackets: drawn.length ? drawn : [open, close],
  };
});

/** The nearest brackets for the names of `A@{ shape: … }`. */
const namedShapes: [RegExp, string[]][] = [
  [/^(rounded|event)$/, ['(', ')']],
  [/^(stadium|pill|terminal)$/, ['([', '])']],
  [/circ|^(start|stop)$/, ['((', '))']],
  [/cyl|^(db|database)$/, ['[(', ')]']],
  [/^(diam|decision|question)/, ['{', '}']],
  [/^(hex|prepare)/, ['{{', '}}']],
  [/^(subproc|subroutine|fr-rect)/, ['[[', ']]']],
];

const name = /(?:[^\s[\](){}<>|&;"@~=:-]|-(?![->.])|=(?!=)|:(?!::))+/y;
const end = String.raw`-{2,}[->xo]|={2,}[=>xo]|-?\.+-[>xo]?|~{3,}`;
const link = new RegExp(
  String.raw`\s*(?:([\w]+)@)?([<xo])?(?:(${end})|(?:--|==|-\.)("[^"]*"|[^\n]+?)(${end}))(?: *\|("[^"]*"|[^|]*)\|)?\s*`,
  'y',
);

export function rewriteFlowchart(statements: Statement[]): Rewritten {
  const source = statements.map(({ text }) => text).join('\n');
  let offset = 0;
  const take = (pattern: RegExp): RegExpExecArray | null => {
    pattern.lastIndex = offset;
    const match = pattern.exec(source);
    if (match) offset = pattern.lastIndex;
    return match;
  };
  const here = (): Statement => statements[source.slice(0, offset).split('\n').length - 1]!;
  const [idOf, blocks] = [renamer(), new Blocks('end')];
  /** What follows each node's id. The last label that it is given counts. */
  const looks = new Map<string, string>();
  const edgeNames = new Set<string>();
  const direction = take(/[\w-]+(?:[ \t]+(T[DB]|BT|LR|RL)\b)?/iy)![1] ?? 'TD';
  const lines = [`flowchart ${direction}`];
  let edges = 0;

  const node = (): string[] => {
    const written = take(name)?.[0];
    if (!written) throw unreadable(here(), example);
    const id = idOf(written);
    const look = ([open, close]: string[], label: string): unknown =>
      looks.set(id, `${open}"${labelOf(label)}"${close}`);
    if (!looks.has(id)) look(['[', ']'], written);
    for (const { pattern, brackets } of shapes) {
      const label = take(pattern)?.[1];
      if (label === undefined) continue;
      look(brackets, label);
      break;
    }
    const settings = take(/@\{((?:"[^"]*"|[^"}])*)\}/y)?.[1];
    if (edgeNames.has(written)) return [];
    if (settings) {
      const shape = /\bshape: *"?([\w-]+)/.exec(settings)?.[1] ?? '';
      const label = /\blabel: *("[^"]*"|[^,\n]*)/.exec(settings)?.[1];
      look(namedShapes.find(([pattern]) => pattern.test(shape))?.[1] ?? ['[', ']'], label ?? written);
    }
    const style = take(/:::(\w+(?:-\w+)*)/y)?.[1];
    lines.push(id, ...(style ? [`class ${id} ${idOf(`.${style}`)}`] : []));
    return [id];
  };
  const group = (): string[] => {
    const ids = node();
    while (take(/ *& */y)) ids.push(...node());
    return ids;
  };
  const chain = (): void => {
    for (let from = group(), match; (match = take(link));) {
      const [, edgeName, start, plain, inside, closing, after] = match;
      const [stroke, label] = [plain ?? closing!, inside ?? after];
      if (edgeName) edgeNames.add(edgeName);
      const body = stroke.includes('.') ? '-.-' : stroke.includes('=') ? '==' : '--';
      const arrow = /[>xo]$/.test(stroke) ? `${start ? '<' : ''}${body}>` : body.padEnd(3, body[0]);
      const to = group();
      for (const [a, b] of from.flatMap((a) => to.map((b) => [a, b]))) {
        lines.push(`${a} ${arrow}${label?.trim() ? `|${labelOf(label)}|` : ''} ${b}`);
        if (stroke.startsWith('~')) lines.push(`linkStyle ${edges} stroke:transparent`);
        edges++;
      }
      from = to;
    }
    if (!take(/[ \t]*(?=[;\n]|$)/y)) throw unreadable(here(), example);
  };
  const styling = (keyword: string, names: string, value: string): void => {
    for (const each of names.split(/ *, */)) {
      if (keyword === 'classDef') lines.push(`classDef ${idOf(`.${each}`)} ${value}`);
      else if (keyword === 'linkStyle') lines.push(`linkStyle ${each} ${value}`);
      else lines.push(`${keyword} ${idOf(each)} ${keyword === 'class' ? idOf(`.${value}`) : value}`);
    }
  };

  for (let match; take(/[\s;]*/y) && offset < source.length;) {
    if ((match = take(/(classDef|class|style|linkStyle) +([^\s,]+(?: *, *[^\s,]+)*) +([^;\n]+)/y)))
      styling(match[1]!, match[2]!, match[3]!.trim());
    else if ((match = take(/subgraph\b *(?:([^[\n]*?) *\[(.*)\]|((?:"[^"]*"|[^;\n])*))/y))) {
      blocks.open.push(here());
      lines.push(
        `subgraph ${idOf(match[1] ?? (match[3]!.trim() || ` ${offset}`))} [${labelOf(match[2] ?? match[3]!)}]`,
      );
    } else if (take(/end *(?=[;\n]|$)/y)) {
      blocks.close(here());
      lines.push('end');
    } else if ((match = take(/direction +(T[DB]|BT|LR|RL)\b/y))) {
      if (blocks.open.length) lines.push(match[0]);
    } else if (!take(/click +\S+ +[\w"].*/y)) chain();
  }
  blocks.finish();
  return { lines: lines.map((line) => line + (looks.get(line) ?? '')), omitted: [] };
}
