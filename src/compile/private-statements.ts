// The bundler publishes the styles and files of all that a module imports, whether or not they are shown.
import type { Code } from '../model/document.ts';
import type { Part } from '../model/parsed.ts';
import { type Content, walk } from '../model/tree.ts';
import type { Context } from '../parse/context.ts';
import { findImports } from '../parse/mdx/imports.ts';
import { identifier, namesDeclaredBy, parseStatements, withoutSpans } from '../parse/mdx/script.ts';
import type { Span } from '../parse/survey.ts';
import { hidesSlide } from './private-declarations.ts';

/** What some nodes of a document draw on. */
interface Usage {
  /** The names in their tags and expressions. */
  names: Set<string>;
  /** The files that they were written in. */
  files: Set<string>;
}

/** One `import` or `export`, and its span in `code`. */
interface Statement extends Span {
  code: Code;
  declares: string[];
  uses: string[];
  isAsset: boolean;
}

/** A file that is imported for its content or its address. */
const asset = /\?(raw|url)$|\.(?!astro$|[cm]?[jt]sx?$|mdx?$|s?css$|vue$|svelte$)\w+$/;

export function usageOf(nodes: Content[], context: Context): Usage {
  const usage: Usage = { names: new Set(), files: new Set() };
  const hasStatements = context.statements.length > 0;
  walk(nodes, (node) => {
    if (hasStatements && node.position) usage.files.add(context.locate(node).file);
    if (node.type === 'jsx') for (const name of node.open.match(identifier) ?? []) usage.names.add(name);
  });
  return usage;
}

/** Whether a statement stands on a hidden slide of a deck. Those above all text belong to the whole deck. */
export function isOnHiddenSlide({ location }: Code, parts: Part[], context: Context): boolean {
  if (context.kind !== 'deck') return false;
  const startsAbove = ({ start, nodes }: Part): boolean => {
    const { file, line } = context.locate(start ?? nodes[0] ?? {});
    return file === location.file && line < location.line;
  };
  const part = parts.findLast(startsAbove);
  return part !== undefined && hidesSlide(part.nodes);
}

/**
 * Takes out the statements that only private text needs. `written` is the usage of all the text, `published` that of
 * the text that is left, and `hidden` holds the statements on hidden slides.
 */
export function dropPrivateStatements(
  { written, published, hidden }: { written: Usage; published: Usage; hidden: Code[] },
  context: Context,
): void {
  const all = context.statements.flatMap(statementsOf);
  const used = neededFor(written.names, all);
  const isPrivate = (code: Code): boolean => {
    const { file } = code.location;
    const isOfPrivateFile = file !== context.file && written.files.has(file) && !published.files.has(file);
    return isOfPrivateFile || hidden.includes(code);
  };
  // What no text uses may be there for its effect, as a style sheet is.
  const standalone = all.filter((each) => !used.has(each) && !each.isAsset && !isPrivate(each.code));
  const needed = neededFor([...published.names, ...standalone.flatMap(({ uses }) => uses)], all);
  const dropped = all.filter((each) => !needed.has(each) && !standalone.includes(each));
  for (const code of context.statements) {
    const spans = dropped.filter((each) => each.code === code);
    code.text = withoutSpans(code.text, spans);
  }
}

function statementsOf(code: Code): Statement[] {
  const imports = findImports(code.text);
  const nodes = parseStatements(code.text)?.body;
  // In code that cannot be read, only the imports are told apart.
  const found = nodes?.map((node) => ({ start: node.start, end: node.end, declares: namesDeclaredBy(node) }));
  const spans = found ?? imports.map(({ start, end, names }) => ({ start, end, declares: [...names.keys()] }));
  const statements = spans.map(({ start, end, declares }): Statement => {
    const from = imports.find((each) => each.start <= start && start < each.end)?.from;
    const uses = from === undefined ? (code.text.slice(start, end).match(identifier) ?? []) : [];
    return { start, end, code, declares, uses, isAsset: declares.length > 0 && asset.test(from ?? '') };
  });
  if (found) return statements;
  const uses = withoutSpans(code.text, imports).match(identifier) ?? [];
  return [...statements, { start: code.text.length, end: code.text.length, code, declares: [], uses, isAsset: false }];
}

/** The statements that declare some names, and those that these need in turn. */
function neededFor(names: Iterable<string>, statements: Statement[]): Set<Statement> {
  const needed = new Set<Statement>();
  const wanted = new Set(names);
  for (const name of wanted) {
    for (const statement of statements.filter(({ declares }) => declares.includes(name))) {
      needed.add(statement);
      for (const use of statement.uses) wanted.add(use);
    }
  }
  return needed;
}
