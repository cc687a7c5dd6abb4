import { splitHead } from '../../input/head.ts';
import type { Line } from '../../input/lines.ts';
import { Prose, type Span } from '../prose.ts';
import type { Reading } from '../../input/importer.ts';
import { assignRoles } from '../roles.ts';

/** An `import` statement of MDX. */
export interface Import extends Span {
  from: string;
  /** The name that each binding has in its own module, by its local name. */
  names: Map<string, string>;
}

const statement = /^import\s+(?:([\w$]+)?[\s,]*(?:\{([^{}]*)\})?\s*from\s*)?(['"])([^'"\n]+)\3;?[ \t]*$/gm;

export function findImports(text: string, masked: string = text): Import[] {
  return [...masked.matchAll(statement)].map(({ 0: whole, 1: main, 2: named, index }) => {
    const from = /['"]([^'"]+)['"];?\s*$/.exec(text.slice(index, index + whole.length))![1]!;
    const names = new Map<string, string>(
      main ? [[main, /^@(?:theme|docusaurus)\/(\w+)$/.exec(from)?.[1] ?? main]] : [],
    );
    for (const binding of named?.split(',') ?? []) {
      const [name, local = name] = binding.trim().split(/\s+as\s+/);
      if (name) names.set(local!, name);
    }
    return { start: index, end: index + whole.length, from, names };
  });
}

/** Puts a partial, which is imported and then used as `<Name />`, in the place of its tag. */
export function expandPartials(lines: Line[], format: 'md' | 'mdx', reading: Reading): Line[] {
  if (!lines.some(({ text, role }) => role === 'text' && /^import .*\.mdx?['"]/.test(text))) return lines;
  const prose = new Prose(lines);
  const edits = findImports(prose.text, prose.masked).flatMap((partial) => {
    const [name] = partial.names.keys();
    if (!name || !/^[A-Z]\w*$/.test(name) || !/^(\.|@site\/).*\.mdx?$/.test(partial.from)) return [];
    const uses = [...prose.masked.matchAll(new RegExp(`<${name}(\\s*/>|\\b)`, 'g'))];
    // In MDX, a partial that takes props stays a module, and so does one that is missing, which is an error there.
    const at = prose.lineAt(partial.start).origin;
    if (!uses.length || uses.some((use) => !use[1])) return [];
    if (format === 'mdx' && !reading.files.read(reading.locate(partial.from, at))) return [];
    const filled = uses.map((use) => ({
      start: use.index,
      end: use.index + use[0].length,
      text: reading.include(partial.from, at, (all) =>
        expandPartials(assignRoles(splitHead(all).body), format, reading),
      ),
    }));
    return [{ ...partial, text: '' }, ...filled];
  });
  return prose.apply(edits);
}
