import { JavaFile } from './java-file.ts';
import { hasModifier, qualifiedName, supertypesOf, type Part } from './parts.ts';
import { chainOf, isCode, type Scope } from './scope.ts';
import { without, wrapperName, writeHost, writeWrapper } from './wrapper.ts';

export const standardImports = [
  ...['util', 'util.function', 'util.stream', 'util.concurrent'],
  ...['time', 'time.format', 'time.temporal', 'io', 'nio.file', 'math'],
].map((name) => `java.${name}.*`);

/** How to arrange a snippet where the plain way does not compile. See repairs.ts. */
export class Plan {
  /** Types go inside the wrapper, because they use its members. */
  nested = false;
  /** The statements are a method's body that returns something. */
  returnsValue = false;
  /** Members that static code uses. */
  readonly statics = new Set<Part>();
  /** Variables that methods use. */
  readonly fields = new Set<Part>();
  /** Types that use local variables. */
  readonly locals = new Set<Part>();
  /** Statements of a fragment that only show a value, such as `pot.cups;`. */
  readonly values = new Set<Part>();
  /** Bare expressions without a value. */
  readonly voids = new Set<Part>();
  /** Parts of earlier snippets to leave out. */
  readonly dropped = new Set<Part>();
  /** Variables of earlier snippets that a fragment uses, each as a field or as its own declaration. */
  readonly borrowed = new Map<string, Part>();
  /** The class that a simple name means, where two `*` imports offer one. */
  readonly preferred = new Map<string, string>();
}

/** A snippet and what it uses of earlier ones, as files for javac. */
export interface Program {
  files: JavaFile[];
  /** The package of the wrapper and of all that names none. */
  home: string;
  /** The wrapper's binary name, then those of the classes in which to look for `main`. */
  entries: string[];
}

/** Each type is a top-level class in a file of its own, so that its name and access rules are what readers would get. */
export function assemble(scope: Scope, imports: string[], plan: Plan): Program {
  const used = usedDeclarations(scope, plan);
  const types = used.filter((part) => part.kind === 'type' && !plan.locals.has(part));
  const declaredIn = (part: Part): string => scope.document.get(part.snippet)!.packageName;
  const home = scope.packageName || (types.map(declaredIn).findLast(Boolean) ?? '');
  const packageOf = (part: Part): string => declaredIn(part) || home;
  // Only in one file can a sealed type do without `permits`.
  const sealed = types.filter((part) => hasModifier(part, 'sealed') && !part.mentions.has('permits'));
  const nested = (part: Part): boolean => plan.nested && packageOf(part) === home;
  const qualify = (packageName: string, name: string): string => (packageName ? `${packageName}.${name}` : name);

  const files: JavaFile[] = [];
  const open = (name: string, packageName: string, parts: Part[], owner: Scope): JavaFile => {
    const file = new JavaFile(`${files.length}/${name}.java`);
    files.push(file);
    if (packageName) file.write(`package ${packageName};\n`);
    const mentioned = (word: string): boolean => parts.some((part) => part.mentions.has(word));
    const taken = new Set([...types.flatMap((part) => part.names), scope.host?.name]);
    const written = importsOf(owner, parts).filter((part) => {
      if (part.snippet === scope.snippet) return true;
      const word = part.names[0]!;
      return !plan.dropped.has(part) && (word === '*' || (mentioned(word) && !taken.has(word)));
    });
    for (const part of written) taken.add(part.names[0]);
    const elsewhere = types
      .filter((part) => packageOf(part) !== packageName && packageOf(part) && hasModifier(part, 'public'))
      .filter(({ names }) => mentioned(names[0] ?? '') && !written.some((part) => part.names[0] === names[0]))
      .map((part) => qualify(packageOf(part), `${nested(part) ? `${wrapperName}.` : ''}${part.names[0]}`));
    const defaults = [...standardImports, ...imports, ...plan.preferred.values()].filter(
      (each) => each.endsWith('*') || !taken.has(each.split('.').at(-1)),
    );
    for (const each of [...defaults, ...elsewhere]) file.write(`import ${each};\n`);
    for (const part of written) file.copy(part).write('\n');
    return file;
  };

  const members = used.filter((part) => (part.kind === 'type' ? types.includes(part) && nested(part) : true));
  const statements = [...plan.borrowed.values(), ...chainOf(scope).flatMap((link) => link.parts)];
  writeWrapper(open(wrapperName, home, [...members, ...statements], scope), scope, plan, members);
  if (scope.host && !plan.nested) writeHost(open('Host', home, scope.host.members, scope), scope);
  const topLevel = types.filter((part) => !nested(part));
  const family = topLevel.filter(
    (part) => packageOf(part) === home && sealed.some(({ names }) => part.mentions.has(names[0] ?? '')),
  );
  if (family.length > 0) {
    const file = open('Sealed', home, family, scope);
    for (const part of family) file.copy(part, without(part, /^(?:public|static|private|protected)$/)).write('\n');
  }
  for (const part of topLevel.filter((each) => !family.includes(each))) {
    const file = open(part.names[0] ?? 'Type', packageOf(part), [part], scope.document.get(part.snippet)!);
    file.copy(part, without(part, /^(?:static|private|protected)$/));
  }
  for (const part of scope.parts.filter(({ kind }) => /^(?:package|module|stray)$/.test(kind))) {
    if (part === scope.parts[0] && part.kind === 'package' && scope.packageName && part.tokens.at(-1)!.text === ';')
      continue;
    if (part.kind === 'package' && qualifiedName(part).startsWith('java.')) continue;
    const name = part.kind === 'module' ? 'module-info' : 'Rest';
    files.push(new JavaFile(`${files.length}/${name}.java`).copy(part));
  }

  const mains = scope.parts.some(isCode) ? [] : mayHaveMain(scope.parts);
  const entries = mains.flatMap((part) => {
    if (scope.host?.members.includes(part))
      return scope.host.name ? [`${plan.nested ? `${wrapperName}$` : ''}${scope.host.name}`] : [];
    if (part.kind === 'method' && part.names[0] === 'main') return [wrapperName];
    return types.includes(part) ? [`${nested(part) ? `${wrapperName}$` : ''}${part.names[0]}`] : [];
  });
  return { files, home, entries: [wrapperName, ...entries].map((name) => qualify(home, name)) };
}

/** The parts in which to look for `main`, the likeliest first. A class may inherit it. */
function mayHaveMain(parts: Part[]): Part[] {
  const declaring = parts.filter((part) => part.mentions.has('main'));
  const heirs = parts.filter((part) => supertypesOf(part).length > 0);
  const inherits = (part: Part): boolean => declaring.some(({ names }) => supertypesOf(part).includes(names[0] ?? ''));
  const likely = parts.filter((part) => declaring.includes(part) || inherits(part));
  return [...new Set([...likely, ...heirs])];
}

/** The owner's imports, and those that earlier parts were written under, unless a name now means something else. */
function importsOf(owner: Scope, parts: Part[]): Part[] {
  const names = new Set(owner.imports.map((part) => part.names[0]));
  const earlier = [...new Set(parts.map((part) => part.snippet))]
    .flatMap((snippet) => owner.document.get(snippet)!.imports)
    .reverse()
    .filter(({ names: [name] }) => name !== '*' && !names.has(name) && names.add(name));
  return [...earlier, ...owner.imports];
}

/** The snippet's own declarations, and the earlier ones that it names, directly or through others. */
function usedDeclarations(scope: Scope, plan: Plan): Part[] {
  const candidates = scope.declarations.filter(
    (part) =>
      !plan.dropped.has(part) &&
      (part.kind !== 'variable' || plan.fields.has(part)) &&
      !(part.kind === 'type' && part.names[0] === scope.host?.name && part.snippet !== scope.snippet),
  );
  const running = chainOf(scope).flatMap((link) =>
    link.parts.filter((part) => isCode(part) || part.kind === 'variable'),
  );
  const used = new Set([...scope.parts, ...running, ...plan.borrowed.values()]);
  const packageOf = (part: Part): string => scope.document.get(part.snippet)!.packageName;
  for (const user of used) {
    const words = user.tokens.map((token) => token.text);
    const dotted = words.join('');
    for (const part of candidates) {
      const needed =
        part.names.some((name) => user.mentions.has(name)) ||
        (part.kind === 'initializer' && user.kind === 'field' && user.snippet === part.snippet) ||
        // A package's classes can be reached by their full names, or by scanning it, as Spring does.
        (part.kind === 'type' &&
          packageOf(part) !== '' &&
          (dotted.includes(packageOf(part)) || sharePackage(user, part))) ||
        // A sealed type without `permits` is nothing without its subtypes.
        (part.kind === 'type' && hasModifier(user, 'sealed') && part.mentions.has(user.names[0] ?? ''));
      if (needed) used.add(part);
    }
  }
  const borrowedFields = [...plan.borrowed.values()].filter((part) => part.kind === 'field');
  return [...borrowedFields, ...candidates.filter((part) => used.has(part))];

  function sharePackage(user: Part, part: Part): boolean {
    return user.kind === 'type' && packageOf(user) === packageOf(part);
  }
}
