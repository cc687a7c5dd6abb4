import type { Snippet } from '../../model/snippet.ts';
import { hasModifier, qualifiedName, splitSnippet, type Part } from './parts.ts';

/** A snippet with all that it can see of the snippets before it. */
export interface Scope {
  snippet: Snippet;
  parts: Part[];
  /** Its `package`, or the empty string. */
  packageName: string;
  /** Earlier declarations that nothing has replaced, then its own. */
  declarations: Part[];
  /** Earlier imports that nothing has replaced, then its own. */
  imports: Part[];
  /** The snippet that it `continues`. */
  previous?: Scope;
  /** Members that need a class of a certain name, or an interface, around them. */
  host?: { name?: string; members: Part[] };
  /** The scopes of all the document's snippets. */
  document: Map<Snippet, Scope>;
}

export const isMember = (part: Part): boolean => /^(?:method|field|initializer|constructor)$/.test(part.kind);
export const isCode = (part: Part): boolean => part.kind === 'statement' || part.kind === 'expression';

/** The scope of each snippet that is to be compiled. Starters, and those that `fail`, leave nothing to later ones. */
export function scopesOf(snippets: Snippet[]): Scope[] {
  const document = new Map<Snippet, Scope>();
  let last: Scope | undefined;
  let inherited: Part[] = [];
  for (const snippet of snippets) {
    if (snippet.options.skip !== undefined) continue;
    const parts = splitSnippet(snippet);
    const host = hostOf(parts);
    const classBody = parts.some(isMember) && !parts.some(isCode);
    const own = parts.filter(
      (part) =>
        !host?.members.includes(part) &&
        (part.kind === 'type' || isMember(part) || (part.kind === 'variable' && classBody)),
    );
    const imports = parts.filter((part) => part.kind === 'import');
    const survives = (earlier: Part): boolean =>
      ![...own, ...imports].some((part) => replaces(part, earlier, document));
    const scope: Scope = {
      snippet,
      parts,
      packageName: packageOf(parts),
      declarations: [...inherited.filter(survives), ...own],
      imports: [...(last?.imports.filter(survives) ?? []), ...imports],
      previous: snippet.options.continues ? last : undefined,
      host,
      document,
    };
    document.set(snippet, scope);
    if (snippet.options.fails !== undefined || snippet.exercise) continue;
    last = scope;
    // Outside their class, only an interface's methods and static members still make sense.
    const kept =
      host?.members.filter((part) => (host.name ? hasModifier(part, 'static') : part.kind === 'method')) ?? [];
    inherited = [...scope.declarations.filter((old) => !kept.some((part) => replaces(part, old, document))), ...kept];
  }
  return [...document.values()];
}

/** The snippets whose statements run, in order: those that this one continues, then itself. */
export function chainOf(scope: Scope): Scope[] {
  const chain: Scope[] = [];
  for (let link: Scope | undefined = scope; link; link = link.previous) chain.unshift(link);
  return chain;
}

/** The scope of the snippet that a part is from. That snippet must be in the same document as `scope`. */
export function scopeOfPart(scope: Scope, part: Part): Scope {
  return scope.document.get(part.snippet)!;
}

function packageOf(parts: Part[]): string {
  const name = parts[0]?.kind === 'package' ? qualifiedName(parts[0]) : '';
  // An excerpt of the JDK's own source cannot be compiled into its package.
  return /^[^\s.]+(?:\.[^\s.]+)*$/.test(name) && !name.startsWith('java.') ? name : '';
}

function hostOf(parts: Part[]): Scope['host'] {
  const name = parts.find((part) => part.kind === 'constructor')?.names[0];
  if (name)
    return {
      name,
      members: parts.filter((part) => isMember(part) || (part.kind === 'variable' && !parts.some(isCode))),
    };
  const methods = parts.filter((part) => part.kind === 'method');
  return methods.some((part) => hasModifier(part, 'default')) && !parts.some(isCode) ? { members: methods } : undefined;
}

function replaces(later: Part, earlier: Part, document: Map<Snippet, Scope>): boolean {
  if (later.kind === 'import' && earlier.kind === 'import' && qualifiedName(later) === qualifiedName(earlier))
    return true;
  if (!later.names.some((name) => name !== '*' && earlier.names.includes(name))) return false;
  if (later.kind === 'import') {
    if (qualifiedName(later).startsWith('static ')) return true;
    if (earlier.kind !== 'type') return earlier.kind === 'import';
    // Importing an earlier snippet's class does not replace it.
    return qualifiedName(later) !== `${document.get(earlier.snippet)?.packageName}.${earlier.names[0]}`;
  }
  if (later.kind === 'type') return earlier.kind === 'type' || earlier.kind === 'import';
  if (later.kind === 'method') return later.signature === earlier.signature;
  return earlier.kind === 'field' || earlier.kind === 'variable';
}
