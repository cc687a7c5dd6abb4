// What one use of a partial passes to it, written into the partial's own text.
import { dedentPassage, joinLines } from '../../input/lines.ts';
import type { Line } from '../../model/line.ts';
import { constantText } from '../mdx/constants.ts';
import { type Expression, findExpressions } from '../mdx/find-script.ts';
import { onOneLine, parseExpression, type ScriptNode, variablesIn } from '../mdx/script.ts';
import type { Edit, SourceText } from '../source-text.ts';
import { findTags, type Tag } from '../tags.ts';

/** An object that a partial can name, as JavaScript. */
export interface Given {
  name: 'props' | 'frontmatter';
  code: string;
  /** The code of each member whose value is certain. */
  members: Map<string, string>;
}

/** JSON in which no character can be taken for Markdown. */
function literalOf(value: unknown): string {
  const escape = (character: string): string => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`;
  return (JSON.stringify(value) ?? 'undefined').replace(/[|`$<*]/g, escape);
}

/** The props in a start tag, unless it is not valid JSX. */
export function propsOf(tag: Tag, source: SourceText): Given | undefined {
  const typed = joinLines(dedentPassage(source.passage(tag))).replace(/\/?>$/, '/>');
  const opening = parseExpression(typed)?.openingElement as { attributes: ScriptNode[] } | undefined;
  if (!opening) return undefined;
  const codeOf = (node: unknown): string => {
    const { start, end } = node as ScriptNode;
    return onOneLine(typed.slice(start, end));
  };
  const valueOf = (value: ScriptNode | null): string => {
    if (!value) return 'true';
    return value.type === 'Literal' ? literalOf(value.value) : codeOf(value.expression ?? value);
  };

  const members = new Map<string, string>();
  const entries: string[] = [];
  for (const attribute of opening.attributes) {
    if (attribute.type === 'JSXSpreadAttribute') {
      entries.push(`...${codeOf(attribute.argument)}`);
      members.clear();
      continue;
    }
    const { start, end } = attribute.name as ScriptNode;
    const name = typed.slice(start, end);
    const code = valueOf(attribute.value as ScriptNode | null);
    entries.push(`${JSON.stringify(name)}: ${code}`);
    members.set(name, code);
  }
  return { name: 'props', code: `{ ${entries.join(', ')} }`, members };
}

/** A partial's own front matter, over that of the document. */
export function frontMatterOf(values: Record<string, unknown>): Given[] {
  const members = new Map(Object.entries(values).map(([key, value]) => [key, literalOf(value)]));
  if (!members.size) return [];
  return [{ name: 'frontmatter', code: `{ ...frontmatter, ...${literalOf(values)} }`, members }];
}

const uses = ({ node }: Expression, name: string): boolean => variablesIn(node).some((each) => each.name === name);

const showsChildren = ({ code, place }: Expression): boolean => code === 'props.children' && place === 'text';

/** The code of the member that an expression such as `props.name` stands for. */
function memberFor({ code, place }: Expression, given: Given[]): string | undefined {
  const [, object, key = ''] = /^(\w+)\.([\w$]+)$/.exec(code) ?? [];
  return place === 'spread' ? undefined : given.find(({ name }) => name === object)?.members.get(key);
}

/** Whether text can do all that the partial does with its props. If not, it has to run as a component. */
export function canTakeProps(partial: SourceText, props: Given, hasChildren: boolean): boolean {
  if (findTags(partial).some(({ name }) => name.startsWith('props.'))) return false;
  const expressions = findExpressions(partial).filter((each) => !showsChildren(each));
  if (partial.layout !== 'mdx') {
    // A `.md` document runs nothing. In an attribute, a later repair may know what is meant.
    const toRun = expressions.filter((each) => each.place === 'text' || uses(each, 'props'));
    const isConstant = (each: Expression): boolean => constantText(memberFor(each, [props]) ?? '') !== undefined;
    return toRun.every(isConstant) && !partial.find(/^export /gm).length;
  }
  const others = expressions.filter((each) => uses(each, 'props'));
  const needsChildren = ({ code }: Expression): boolean => /\bchildren\b|\bprops\b(?!\??\.)/.test(code);
  return !hasChildren || !others.some(needsChildren);
}

/** The edits that give a partial its props, its front matter and its children. */
export function editsFor(partial: SourceText, given: Given[], children: () => Line[]): Edit[] {
  return findExpressions(partial).flatMap((expression): Edit[] => {
    const { start, end, codeStart, node } = expression;
    const member = memberFor(expression, given);
    if (showsChildren(expression) && member === undefined) return [{ start, end, text: children() }];
    if (partial.layout !== 'mdx') {
      const value = constantText(member ?? '');
      return value === undefined ? [] : [{ start, end, text: asMarkdown(value, expression) }];
    }
    if (member !== undefined) return [{ start, end, text: `{${member}}` }];

    const needed = given.filter(({ name }) => uses(expression, name));
    if (!needed.length) return [];
    const names = needed.map(({ name }) => name).join(', ');
    const values = needed.map(({ code }) => code).join(', ');
    const codeEnd = codeStart + node.end;
    return [
      { start: codeStart, end: codeStart, text: `((${names}) => (` },
      { start: codeEnd, end: codeEnd, text: `))(${values})` },
    ];
  });
}

/** A value as the text or the attribute of a `.md` document, where it must not become markup. */
function asMarkdown(value: string, { place }: Expression): string {
  const reference = (character: string): string => `&#${character.codePointAt(0)};`;
  if (place === 'attribute') return `"${value.replace(/["&\n]/g, reference)}"`;
  return value.replace(/[^\p{L}\p{N}\p{M} ]/gu, reference);
}
