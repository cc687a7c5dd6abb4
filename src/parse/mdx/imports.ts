import type { Span } from '../survey.ts';
import type { SourceText } from '../source-text.ts';

/** An `import` statement. */
export interface Import extends Span {
  from: string;
  /** The name that each binding has in its own module, by its local name. A default import keeps its local one. */
  names: Map<string, string>;
}

/** `import A, { b as c } from 'x';` on lines of its own. JSX may stand around it, which a module lexer cannot read. */
const statement =
  /^[ \t]*import\s+(?:(?:\* as )?([\w$]+)?[\s,]*(?:\{([^{}]*)\})?\s*from\s*)?(['"])([^'"\n]+)\3;?[ \t]*$/gm;

/** The imports in some JavaScript that starts at `offset` of a text. */
export function findImports(code: string, offset = 0): Import[] {
  return [...code.matchAll(statement)].map(({ 0: whole, 1: main, 2: named, 4: from = '', index }) => {
    const names = new Map<string, string>(main ? [[main, main]] : []);
    for (const binding of named?.split(',') ?? []) {
      const [name, local] = binding.trim().split(/\s+as\s+/);
      if (name) names.set(local ?? name, name);
    }
    // Prettier takes the statement for prose in a .md file, and escapes its underscores.
    return { start: offset + index, end: offset + index + whole.length, from: from.replaceAll('\\_', '_'), names };
  });
}

/** The imports among the statements of a document. */
export function importsOf(source: SourceText): Import[] {
  if (!/^import\b/m.test(source.text)) return [];
  return source.survey.statements.flatMap((span) => findImports(source.at(span), span.start));
}
