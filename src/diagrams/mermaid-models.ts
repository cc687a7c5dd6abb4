// Class, state and entity-relationship diagrams, which have their blocks in braces.
import { Blocks, hide, labelOf, type Rewritten, type Statement, unreadable } from './mermaid-statements.ts';

/** Gives the renderer's lines for a statement, or nothing if it cannot show it. */
type Rewrite = (statement: Statement, inside: string | undefined) => string[] | undefined;

/** What changes only the look of a diagram. */
const decoration = /^(classDef|cssClass|style|click|link|callback|hide|scale)\s/;

function rewriteAll(header: string, statements: Statement[], rewrite: Rewrite): Rewritten {
  const blocks = new Blocks('}');
  const result: Rewritten = { lines: [header], omitted: [] };
  for (const { text, line } of statements) {
    // A block may open or close on the line of its content.
    const [, opening, content = text] = /^((?:class|state|namespace)\s[^{:]*\{)(.*)$/.exec(text) ?? [];
    const closes =
      /^[^{]*\}$/.test(content) &&
      (Boolean(opening) || content === '}' || /^class/.test(blocks.open.at(-1)?.text ?? ''));
    for (const part of [opening, closes ? content.slice(0, -1) : content, closes && '}']) {
      if (!part || !part.trim()) continue;
      const statement = { text: part.trim().replace(/:::[\w-]+/g, ''), line };
      const inside = blocks.open.at(-1)?.text;
      if (part === '}') blocks.close(statement);
      else if (part.endsWith('{')) blocks.open.push(statement);
      else if (/(--|\.\.)[|*o]*>$/.test(part)) throw unreadable(statement, 'A --> B, with a name at both ends');
      const lines = part === '}' ? ['}'] : decoration.test(part) && !inside ? [] : rewrite(statement, inside);
      if (lines) result.lines.push(...lines);
      else result.omitted.push(statement);
    }
  }
  blocks.finish();
  return result;
}

/** `Map~K, List~V~~` as `Map<K, List<V>>`. */
const withGenerics = (text: string): string => text.replace(/(?<=\w)~(?=[\w?])/g, '<').replace(/(?<=<.*)~/g, '>');

const className = String.raw`(\x60[^\x60]+\x60|[\p{L}\d_$]+(?:[.-][\p{L}\d_$]+)*)(~[^:"]*?~(?![\w?~]))?`;
const classLine = new RegExp(String.raw`^class\s+${className}(?:\["(.*)"\])?\s*(<<.+>>)?\s*(\{)?$`, 'u');
const memberLine = new RegExp(String.raw`^${className}\s*:\s*(.+)$`, 'u');
const relation = new RegExp(
  String.raw`^${className}\s*("[^"]*")?\s*(<\|--|<\|\.\.|\*--|o--|-->|--\*|--o\b|--\|>|\.\.>|\.\.\|>|<--|<\.\.|--)\s*("[^"]*")?\s*${className}\s*(?::(.*))?$`,
  'u',
);

export function rewriteClasses([, ...statements]: Statement[]): Rewritten {
  // The renderer shows a class's id, so its label or type parameters stand in for the name at each mention.
  const labels = new Map<string, string>();
  const mention = (name: string, generics?: string, label?: string): string => {
    if (label || generics || !labels.has(name))
      labels.set(name, label ?? withGenerics(name + (generics ?? '')).replaceAll('`', ''));
    return `\0${name}\0`;
  };
  const member = (text: string): string => {
    if (/^<<.*>>$/.test(text)) return text;
    const written = hide(withGenerics(text), /(?<!^<?)[<>]|[{}]/g);
    // It would turn a field round, and make nonsense of `name: Type`.
    return text.includes('(') ? written : hide(written.replace(/^([-+#~]) +/, '$1'), / /g);
  };
  const { lines, omitted } = rewriteAll('classDiagram', statements, ({ text }, inside) => {
    let match;
    if (inside?.startsWith('class')) return [member(text)];
    if (/^namespace\s/.test(text)) return [text];
    if (/^direction\s/.test(text)) return [];
    if ((match = classLine.exec(text))) {
      const start = `class ${mention(match[1]!, match[2], match[3])} {`;
      return [start, ...(match[4] ? [match[4]] : []), ...(match[5] ? [] : ['}'])];
    }
    if ((match = /^(<<.+>>)\s*(\S+)$/.exec(text))) return [`class ${mention(match[2]!)} {`, match[1]!, '}'];
    if ((match = relation.exec(text))) {
      const [, a, ofA, many, arrow, others, b, ofB, label] = match;
      const ends = [mention(a!, ofA), many, arrow, others, mention(b!, ofB), label?.trim() && `: ${labelOf(label)}`];
      return [ends.filter(Boolean).join(' ')];
    }
    match = memberLine.exec(text);
    return match ? [`class ${mention(match[1]!, match[2])} {`, member(match[3]!), '}'] : undefined;
  });
  const named = (line: string): string =>
    line.replace(/\0([^\0]*)\0/g, (_, name: string) => hide(labels.get(name) ?? name, /[ <>:{}~"]/g));
  return { lines: lines.map(named), omitted };
}

export function rewriteStates([, ...all]: Statement[]): Rewritten {
  let inNote = false;
  const statements = all.filter(({ text }) => {
    const skipped = inNote;
    inNote = inNote ? !/^end note$/i.test(text) : /^note\s+(left|right) of [^:]*$/i.test(text);
    return !skipped;
  });
  // The renderer keeps the first label that a state has, so a description goes before the first mention.
  const descriptions = new Map(
    statements.flatMap(({ text }) => {
      const [, id, description] = /^([\p{L}\w-]+)\s*:(?!::)(.+)$/u.exec(text) ?? [];
      const [, label, alias] = /^state\s+(".*")\s+as\s+([\p{L}\w]+)$/u.exec(text) ?? [];
      return (id ?? alias) ? [[(id ?? alias)!, labelOf((description ?? label)!)] as const] : [];
    }),
  );
  const described = (id: string): string[] => (descriptions.has(id) ? [`${id} : ${descriptions.get(id)}`] : []);
  return rewriteAll('stateDiagram-v2', statements, ({ text }) => {
    let match;
    if ((match = /^(\[\*\]|[\p{L}\w-]+?)\s*-->\s*(\[\*\]|[\p{L}\w-]+)\s*(?::(.*)|;)?$/u.exec(text))) {
      const [, from, to, label] = match;
      return [
        ...described(from!),
        ...described(to!),
        `${from} --> ${to}${label?.trim() ? ` : ${labelOf(label)}` : ''}`,
      ];
    }
    if (/^direction\s|^state\s.*\{$/.test(text)) return [text];
    if (/^(--|class\s.*|state\s+\S+\s*(<<|\[\[).*)$/.test(text)) return [];
    const id = /^(?:state\s+(?:".*"\s+as\s+)?)?([\p{L}\w-]+)\s*(?::.*)?$/u.exec(text)?.[1];
    return id ? [`${id} : ${descriptions.get(id) ?? id}`] : undefined;
  });
}

export function rewriteEntities([, ...statements]: Statement[]): Rewritten {
  const entity = (name: string): string => hide(name.replaceAll('"', ''), / /g);
  return rewriteAll('erDiagram', statements, ({ text }, inside) => {
    let match;
    if (inside) return [text];
    if (/^(direction|class)\s/.test(text)) return [];
    if ((match = /^("[^"]+"|\S+?)\s*([|}][|o](?:--|\.\.)[|o][|{])\s*("[^"]+"|[^\s:]+)\s*:(.*)$/.exec(text)))
      return [`${entity(match[1]!)} ${match[2]} ${entity(match[3]!)} : ${labelOf(match[4]!)}`];
    match = /^("[^"]+"|[^\s[{]+)\s*(?:\[.*\])?\s*(\{)?$/.exec(text);
    return match ? [`${entity(match[1]!)} {`, ...(match[2] ? [] : ['}'])] : undefined;
  });
}
