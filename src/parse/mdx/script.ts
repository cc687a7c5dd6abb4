// Reading the JavaScript of MDX, with its JSX. Nothing here runs it.
import { createRequire } from 'node:module';
import type * as Acorn from 'acorn';
import type acornJsx from 'acorn-jsx';
import type { Span } from '../survey.ts';

/** A node of JavaScript or of JSX. Acorn's own types know no JSX. */
export interface ScriptNode extends Span {
  type: string;
  [field: string]: unknown;
}

/** Matches each word that may be a name. */
export const identifier = /[\p{L}_$][\p{L}\d_$]*/gu;

const options: Acorn.Options = {
  ecmaVersion: 'latest',
  // As a module, `export { a }` could not be read without the statement that declares `a`.
  sourceType: 'script',
  allowImportExportEverywhere: true,
  allowAwaitOutsideFunction: true,
  preserveParens: true,
};

let loaded: typeof Acorn.Parser | undefined;

/** Most documents hold no JavaScript, so the parser is loaded on first use. */
function parser(): typeof Acorn.Parser {
  if (loaded) return loaded;
  const require = createRequire(import.meta.url);
  const { Parser } = require('acorn') as typeof Acorn;
  const jsx = require('acorn-jsx') as typeof acornJsx;
  loaded = Parser.extend(jsx());
  return loaded;
}

/** The tree of some statements, unless they cannot be read. */
export function parseStatements(code: string): Acorn.Program | undefined {
  try {
    return parser().parse(code, options);
  } catch {
    return undefined;
  }
}

/** The tree of the expression that a text starts with, if it starts with one. */
export function parseExpression(code: string): ScriptNode | undefined {
  try {
    return parser().parseExpressionAt(code, 0, options) as unknown as ScriptNode;
  } catch {
    return undefined;
  }
}

/** An expression on one line and without its comments, so that it can stand in a heading or a table. */
export function onOneLine(expression: string): string {
  if (!expression.includes('\n')) return expression;
  const tokens: Acorn.Token[] = [];
  parser().parseExpressionAt(expression, 0, { ...options, onToken: tokens });
  let line = '';
  let end = 0;
  for (const token of tokens) {
    const lineBreak = token.type.label === 'template' ? '\\n' : ' ';
    if (token.start > end) line += ' ';
    line += expression.slice(token.start, token.end).replaceAll('\n', lineBreak);
    end = token.end;
  }
  return line;
}

const isNode = (value: unknown): value is ScriptNode => typeof value === 'object' && value !== null && 'type' in value;

type Visit = (node: ScriptNode, parent: ScriptNode | undefined, field: string) => void;

/** Visits a node and all below it. `field` says what a node is to its parent. */
export function visitScript(node: unknown, visit: Visit, parent?: ScriptNode, field = ''): void {
  if (!isNode(node)) return;
  visit(node, parent, field);
  for (const [key, value] of Object.entries(node)) {
    for (const child of [value].flat()) visitScript(child, visit, node, key);
  }
}

/** A place where a variable is declared or used. */
export interface Variable extends Span {
  name: string;
  /** Whether it is also the name of a property, as in `{ size }`. */
  isShorthand: boolean;
}

/** The variables below a node, without the names of properties and attributes. */
export function variablesIn(root: unknown): Variable[] {
  const variables: Variable[] = [];
  const shorthands = new Set<number>();
  visitScript(root, (node, parent, field) => {
    if (node.type === 'Property' && node.shorthand) shorthands.add(node.start);
    if (node.type !== 'Identifier' && node.type !== 'JSXIdentifier') return;
    const name = String(node.name);
    const isProperty = (field === 'property' || field === 'key') && !parent?.computed;
    const isHtml = field === 'name' && (parent?.type === 'JSXAttribute' || /^[a-z]/.test(name));
    if (isProperty || isHtml) return;
    variables.push({ name, start: node.start, end: node.end, isShorthand: shorthands.has(node.start) });
  });
  return variables;
}

/** The names that an `import` or `export` statement declares. */
export function namesDeclaredBy(statement: Acorn.AnyNode): string[] {
  if (statement.type === 'ImportDeclaration') return statement.specifiers.map(({ local }) => local.name);
  const declaration = statement.type === 'ExportNamedDeclaration' ? statement.declaration : undefined;
  if (!declaration) return [];
  if (declaration.type !== 'VariableDeclaration') return [declaration.id.name];
  return declaration.declarations.flatMap(({ id }) => variablesIn(id).map(({ name }) => name));
}

/** Code without some of its spans, which are in order. The lines stay, so that a later error has the right place. */
export function withoutSpans(code: string, spans: Span[]): string {
  return spans.reduceRight(
    (text, { start, end }) => text.slice(0, start) + text.slice(start, end).replace(/[^\n]/g, '') + text.slice(end),
    code,
  );
}
