// A partial's imports and exports join those of the document. A name that the document has already is changed.
import { dirname, resolve } from 'node:path';
import type { AnyNode, ImportDeclaration } from 'acorn';
import { linesAt } from '../../input/lines.ts';
import type { Line } from '../../model/line.ts';
import { findExpressions, findStatements } from '../mdx/find-script.ts';
import { importsOf } from '../mdx/imports.ts';
import { namesDeclaredBy, parseStatements, variablesIn } from '../mdx/script.ts';
import type { Edit, SourceText } from '../source-text.ts';
import { isWithin, type Span } from '../survey.ts';
import { findTags } from '../tags.ts';

/** One `import` or `export` of a text. The offsets in `node` count from `offset`. */
export interface Statement extends Span {
  node: AnyNode;
  offset: number;
}

type Specifier = ImportDeclaration['specifiers'][number];

/** The statements of a text. In a `.md` document, only imports count. */
export function statementsOf(source: SourceText): Statement[] {
  const found =
    source.layout === 'mdx'
      ? findStatements(source)
      : importsOf(source).map((span) => ({ ...span, tree: parseStatements(source.at(span)) }));
  return found.flatMap(({ start: offset, tree }) => {
    const nodes = tree?.body ?? [];
    return nodes.map((node) => ({ node, offset, start: offset + node.start, end: offset + node.end }));
  });
}

/** What an import takes from its module: `default`, `*`, or a name. */
export function importedName(specifier: Specifier): string {
  if (specifier.type === 'ImportDefaultSpecifier') return 'default';
  if (specifier.type === 'ImportNamespaceSpecifier') return '*';
  const { imported } = specifier;
  return imported.type === 'Identifier' ? imported.name : String(imported.value);
}

/** The names that a document declares, with those of the partials that it has taken in so far. */
export class Names {
  /** What each name stands for. Two imports of one thing have the same meaning. */
  private readonly meanings = new Map<string, string>();

  constructor(document: SourceText) {
    for (const statement of statementsOf(document)) {
      for (const [name, meaning] of meaningsOf(statement, document)) this.meanings.set(name, meaning);
    }
  }

  /** Parts a partial into the statements that the document still lacks, and its text. */
  adopt(partial: SourceText): { statements: Line[][]; text: SourceText } {
    const renamed = partial.apply(renamingEdits(partial, this.newNamesFor(partial)));
    const own = statementsOf(renamed);
    const statements = own.flatMap((statement) => this.missingOf(statement, renamed));
    const text = renamed.apply(own.map(({ start, end }) => ({ start, end, text: '' })));
    return { statements, text };
  }

  private newNamesFor(partial: SourceText): Map<string, string> {
    const own = new Map(statementsOf(partial).flatMap((statement) => meaningsOf(statement, partial)));
    const newNames = new Map<string, string>();
    for (const [name, meaning] of own) {
      const isFree = (candidate: string): boolean => (this.meanings.get(candidate) ?? meaning) === meaning;
      if (isFree(name)) continue;
      let number = 2;
      while (!isFree(`${name}_${number}`) || own.has(`${name}_${number}`)) number++;
      newNames.set(name, `${name}_${number}`);
    }
    return newNames;
  }

  /** The lines that declare what is new in a statement. From now on the document has those names. */
  private missingOf(statement: Statement, partial: SourceText): Line[][] {
    const declared = meaningsOf(statement, partial);
    const missing = new Map(declared.filter(([name]) => !this.meanings.has(name)));
    for (const [name, meaning] of missing) this.meanings.set(name, meaning);
    if (missing.size === declared.length) return [partial.passage(statement)];
    const { node } = statement;
    if (node.type !== 'ImportDeclaration') return [];
    const specifiers = node.specifiers.filter(({ local }) => missing.has(local.name));
    return specifiers.map((specifier) => {
      const name = importedName(specifier);
      const binding = name === '*' ? `* as ${specifier.local.name}` : `{ ${name} as ${specifier.local.name} }`;
      return linesAt(partial.locate(statement.start), `import ${binding} from ${node.source.raw};`);
    });
  }
}

function meaningsOf({ node, start }: Statement, source: SourceText): [name: string, meaning: string][] {
  const { file, line } = source.locate(start);
  if (node.type !== 'ImportDeclaration') {
    return namesDeclaredBy(node).map((name, index) => [name, `${index} at ${file}:${line}`]);
  }
  const path = String(node.source.value);
  const module = path.startsWith('.') ? resolve(dirname(file), path) : path;
  return node.specifiers.map((specifier) => [specifier.local.name, `${importedName(specifier)} of ${module}`]);
}

/** The edits that change some names in all the JavaScript and the tags of a text. */
function renamingEdits(source: SourceText, newNames: Map<string, string>): Edit[] {
  if (!newNames.size) return [];
  const edits: Edit[] = [];
  const rename = (node: unknown, offset: number): void => {
    for (const { name, start, end, isShorthand } of variablesIn(node)) {
      const newName = newNames.get(name);
      const text = isShorthand ? `${name}: ${newName}` : newName;
      if (newName && text) edits.push({ start: offset + start, end: offset + end, text });
    }
  };
  const statements = statementsOf(source);
  for (const { node, offset } of statements) {
    if (node.type !== 'ImportDeclaration') rename(node, offset);
    else edits.push(...node.specifiers.flatMap((specifier) => renamedImport(specifier, offset, newNames)));
  }
  const expressions = findExpressions(source);
  for (const { node, codeStart } of expressions) rename(node, codeStart);

  for (const tag of findTags(source)) {
    const [root = ''] = tag.name.split('.');
    const newName = newNames.get(root);
    const isHtml = root === tag.name && /^[a-z]/.test(root);
    if (!newName || isHtml || isWithin(tag.start, [...statements, ...expressions])) continue;
    const start = source.text.indexOf(root, tag.start);
    edits.push({ start, end: start + root.length, text: newName });
  }
  return edits;
}

function renamedImport(specifier: Specifier, offset: number, newNames: Map<string, string>): Edit[] {
  const { local } = specifier;
  const newName = newNames.get(local.name);
  if (!newName) return [];
  const isShorthand = specifier.type === 'ImportSpecifier' && specifier.start === local.start;
  const text = isShorthand ? `${local.name} as ${newName}` : newName;
  return [{ start: offset + local.start, end: offset + local.end, text }];
}

/** Whether any JavaScript or tag of a text uses one of some names. Imports only declare. */
export function usesAny(source: SourceText, names: string[]): boolean {
  const exports = statementsOf(source).filter(({ node }) => node.type !== 'ImportDeclaration');
  const variables = [...exports, ...findExpressions(source)].flatMap(({ node }) => variablesIn(node));
  const components = findTags(source).map(({ name }) => name.replace(/\..*/, ''));
  return [...variables.map(({ name }) => name), ...components].some((name) => names.includes(name));
}
