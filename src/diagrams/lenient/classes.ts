import { rewriteModel } from './models.ts';
import { hide, labelOf, type Statement } from './statements.ts';

/** Captures a name, which may be in backticks, and its type parameters, like `~K, V~`. */
const className = String.raw`(\x60[^\x60]+\x60|[\p{L}\d_$]+(?:[.-][\p{L}\d_$]+)*)(~[^:"]*?~(?![\w?~]))?`;
const multiplicity = String.raw`("[^"]*")?`;
const arrow = String.raw`(<\|--|<\|\.\.|\*--|o--|-->|--\*|--o\b|--\|>|\.\.>|\.\.\|>|<--|<\.\.|--)`;

/** `class Pot~T~["A pot"] <<interface>> {` */
const classLine = new RegExp(String.raw`^class\s+${className}(?:\["(.*)"\])?\s*(<<.+>>)?\s*(\{)?$`, 'u');
/** `<<interface>> Pot` */
const annotationLine = /^(<<.+>>)\s*(\S+)$/;
/** `Pot "1" --> "*" Cup : fills` */
const relationLine = new RegExp(
  String.raw`^${className}\s*${multiplicity}\s*${arrow}\s*${multiplicity}\s*${className}\s*(?::(.*))?$`,
  'u',
);
/** `Pot : +pour()` */
const memberLine = new RegExp(String.raw`^${className}\s*:\s*(.+)$`, 'u');

const annotation = /^<<.*>>$/;
const openingTilde = /(?<=\w)~(?=[\w?])/g;
const closingTilde = /(?<=<.*)~/g;
/** Braces, and angle brackets that do not start the text. */
const memberBrackets = /(?<!^<?)[<>]|[{}]/g;
/** What `ClassNames.mention` leaves in a line. */
const placeholder = /\0([^\0]*)\0/g;

/** A class's label or type parameters replace its name at each mention. */
class ClassNames {
  private readonly labels = new Map<string, string>();

  /** Notes what a statement says of a class, and gives a placeholder for its name. */
  mention(name: string, generics = '', label?: string): string {
    if (label || generics || !this.labels.has(name)) {
      const fullName = withGenerics(name + generics).replaceAll('`', '');
      this.labels.set(name, label ?? fullName);
    }
    return `\0${name}\0`;
  }

  /** Replaces the placeholders in a line, once all statements are read. */
  fillIn(line: string): string {
    return line.replace(placeholder, (_, name: string) => `\`${hide(this.labels.get(name) ?? name, /[<>:{}~"]/g)}\``);
  }
}

/** Writes a class diagram in the spelling that Mermaid reads. */
export function rewriteClasses([, ...statements]: Statement[]): string[] {
  const names = new ClassNames();
  const lines = rewriteModel('classDiagram', statements, (text, inside) => {
    if (inside?.startsWith('class')) return [memberOf(text)];
    if (/^namespace\s/.test(text)) return [text];
    if (/^direction\s/.test(text)) return [];
    return (
      readClass(text, names) ?? readAnnotation(text, names) ?? readRelation(text, names) ?? readMember(text, names)
    );
  });
  return lines.map((line) => names.fillIn(line));
}

function readClass(text: string, names: ClassNames): string[] | undefined {
  const [, name, generics, label, kind, openingBrace] = classLine.exec(text) ?? [];
  if (!name) return undefined;
  const lines = [`class ${names.mention(name, generics, label)} {`];
  if (kind) lines.push(kind);
  if (!openingBrace) lines.push('}');
  return lines;
}

function readAnnotation(text: string, names: ClassNames): string[] | undefined {
  const [, kind, name] = annotationLine.exec(text) ?? [];
  if (!kind || !name) return undefined;
  return [`class ${names.mention(name)} {`, kind, '}'];
}

function readRelation(text: string, names: ClassNames): string[] | undefined {
  const [, from, fromGenerics, fromCount, link, toCount, to, toGenerics, label] = relationLine.exec(text) ?? [];
  if (!from || !to) return undefined;
  const words = [names.mention(from, fromGenerics), fromCount, link, toCount, names.mention(to, toGenerics)];
  if (label?.trim()) words.push(`: ${labelOf(label)}`);
  return [words.filter(Boolean).join(' ')];
}

function readMember(text: string, names: ClassNames): string[] | undefined {
  const [, name, generics, member] = memberLine.exec(text) ?? [];
  if (!name || !member) return undefined;
  return [`class ${names.mention(name, generics)} {`, memberOf(member), '}'];
}

/** A field or a method, with the characters hidden that Mermaid would misread. */
function memberOf(text: string): string {
  if (annotation.test(text)) return text;
  return hide(withGenerics(text), memberBrackets);
}

/** `Map~K, List~V~~` as `Map<K, List<V>>`. */
function withGenerics(text: string): string {
  return text.replace(openingTilde, '<').replace(closingTilde, '>');
}
