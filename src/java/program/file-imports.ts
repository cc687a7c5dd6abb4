import { simpleName } from './class-names.ts';
import { hasModifier, type Part } from './parts.ts';
import type { Layout } from './program.ts';
import { scopeOfPart, type Scope } from './scope.ts';
import { wrapperName } from './wrapper.ts';

/** The imports of one file of a program. */
interface FileImports {
  /** The names that Lectern imports. */
  added: string[];
  /** The imports that authors wrote. */
  written: Part[];
}

/** What a file in `packageName` that holds `parts` has to import. It starts from the imports of `owner`. */
export function fileImports(layout: Layout, packageName: string, parts: Part[], owner: Scope): FileImports {
  const { scope, plan, types } = layout;
  const isMentioned = (name: string): boolean => parts.some((part) => part.mentions.has(name));
  const taken = new Set([...types.flatMap((type) => type.names), scope.host?.name]);

  const written = visibleImports(owner, parts).filter((part) => {
    if (part.snippet === scope.snippet) return true;
    if (plan.dropped.has(part)) return false;
    const [name = ''] = part.names;
    return name === '*' || (isMentioned(name) && !taken.has(name));
  });
  for (const part of written) taken.add(part.names[0]);

  const added: string[] = [];
  for (const name of layout.defaultImports) {
    if (name.endsWith('*') || !taken.has(simpleName(name))) added.push(name);
  }
  // The public types that snippets declare in other packages need no import of the author's.
  for (const type of types) {
    const typePackage = layout.packageOf(type);
    if (!typePackage || typePackage === packageName || !hasModifier(type, 'public')) continue;
    const [name] = type.names;
    const isImported = written.some((part) => part.names[0] === name);
    if (!name || !isMentioned(name) || isImported) continue;
    const outer = layout.isNested(type) ? `${typePackage}.${wrapperName}` : typePackage;
    added.push(`${outer}.${name}`);
  }
  return { added, written };
}

/** The owner's imports, and those that earlier parts were written under, unless a name now means something else. */
function visibleImports(owner: Scope, parts: Part[]): Part[] {
  const onePartOfEachSnippet = new Map(parts.map((part) => [part.snippet, part])).values();
  const candidates = [...onePartOfEachSnippet].flatMap((part) => scopeOfPart(owner, part).imports);
  const names = new Set(owner.imports.map((part) => part.names[0]));
  const earlier: Part[] = [];
  for (const part of candidates.toReversed()) {
    const [name] = part.names;
    if (name === '*' || names.has(name)) continue;
    names.add(name);
    earlier.push(part);
  }
  return [...earlier, ...owner.imports];
}
