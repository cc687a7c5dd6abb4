import { fileImports } from './file-imports.ts';
import { JavaFile } from './java-file.ts';
import { hasModifier, qualifiedName, supertypesOf, type Part } from './parts.ts';
import { chainOf, isCode, scopeOfPart, type Scope } from './scope.ts';
import { usedDeclarations } from './used-declarations.ts';
import { memberModifiers, without, wrapperName, writeHost, writeWrapper } from './wrapper.ts';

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

/** Where the declarations of one program go. */
export interface Layout {
  scope: Scope;
  plan: Plan;
  home: string;
  /** What each file imports, unless the name means something else there. */
  defaultImports: string[];
  /** The types that are not local classes. */
  types: Part[];
  /** The declarations inside the wrapper. */
  members: Part[];
  packageOf: (part: Part) => string;
  /** Whether a type goes inside the wrapper. */
  isNested: (type: Part) => boolean;
}

/** The modifiers that a top-level type cannot have. */
const nestedOnly = /^(?:static|private|protected)$/;

/** Each type is a top-level class in a file of its own, so that its name and access rules are what readers would get. */
export function assemble(scope: Scope, imports: string[], plan: Plan): Program {
  const layout = layoutOf(scope, imports, plan);
  const { home, members } = layout;
  const files: JavaFile[] = [];

  const chain = chainOf(scope).flatMap((link) => link.parts);
  const inWrapper = [...members, ...plan.borrowed.values(), ...chain];
  const wrapper = addFile(files, wrapperName);
  writeHeader(wrapper, layout, home, inWrapper, scope);
  writeWrapper(wrapper, scope, plan, members);

  if (scope.host && !plan.nested) {
    const host = addFile(files, 'Host');
    writeHeader(host, layout, home, scope.host.members, scope);
    writeHost(host, scope);
  }
  addTopLevelTypes(files, layout);
  for (const part of scope.parts) {
    if (part.kind === 'module') addFile(files, 'module-info').copy(part);
    else if (isLeftOver(part, scope)) addFile(files, 'Rest').copy(part);
  }

  const entries = [wrapperName, ...mainClasses(layout)];
  return { files, home, entries: entries.map((name) => (home ? `${home}.${name}` : name)) };
}

/** Decides which declarations the program holds, and the package and the class that each goes in. */
function layoutOf(scope: Scope, imports: string[], plan: Plan): Layout {
  const used = usedDeclarations(scope, plan);
  const types = used.filter((part) => part.kind === 'type' && !plan.locals.has(part));
  const declaredPackage = (part: Part): string => scopeOfPart(scope, part).packageName;
  const home = scope.packageName || (types.map(declaredPackage).findLast(Boolean) ?? '');
  const packageOf = (part: Part): string => declaredPackage(part) || home;
  const isNested = (type: Part): boolean => plan.nested && packageOf(type) === home;
  const members = used.filter((part) => part.kind !== 'type' || (types.includes(part) && isNested(part)));
  const defaultImports = [...standardImports, ...imports, ...plan.preferred.values()];
  return { scope, plan, home, defaultImports, types, members, packageOf, isNested };
}

/** Adds an empty file. Each has a folder of its own, so two files can have the same name. */
function addFile(files: JavaFile[], name: string): JavaFile {
  const file = new JavaFile(`${files.length}/${name}.java`);
  files.push(file);
  return file;
}

/** Writes the `package` line and the imports of a file that will hold `parts`. */
function writeHeader(file: JavaFile, layout: Layout, packageName: string, parts: Part[], owner: Scope): void {
  if (packageName) file.write(`package ${packageName};\n`);
  const { added, written } = fileImports(layout, packageName, parts, owner);
  for (const name of added) file.write(`import ${name};\n`);
  for (const part of written) file.copy(part).write('\n');
}

/** Adds the files of the types that are outside the wrapper. */
function addTopLevelTypes(files: JavaFile[], layout: Layout): void {
  const { scope, home, types, packageOf, isNested } = layout;
  const topLevel = types.filter((type) => !isNested(type));
  // Only in one file can a sealed type do without `permits`.
  const sealed = types.filter((type) => hasModifier(type, 'sealed') && !type.mentions.has('permits'));
  const mentionsSealed = (type: Part): boolean => sealed.some(({ names }) => type.mentions.has(names[0] ?? ''));
  const family = topLevel.filter((type) => packageOf(type) === home && mentionsSealed(type));
  if (family.length > 0) {
    const file = addFile(files, 'Sealed');
    writeHeader(file, layout, home, family, scope);
    for (const type of family) file.copy(type, without(type, memberModifiers)).write('\n');
  }

  for (const type of topLevel) {
    if (family.includes(type)) continue;
    const file = addFile(files, type.names[0] ?? 'Type');
    writeHeader(file, layout, packageOf(type), [type], scopeOfPart(scope, type));
    file.copy(type, without(type, nestedOnly));
  }
}

/** Whether a part is a stray brace or a wrong `package` line. It gets a file of its own, so that javac reports it. */
function isLeftOver(part: Part, scope: Scope): boolean {
  if (part.kind !== 'package') return part.kind === 'stray';
  const isComplete = part.tokens.at(-1)?.text === ';';
  if (part === scope.parts[0] && scope.packageName && isComplete) return false;
  return !qualifiedName(part).startsWith('java.');
}

/** The binary names, without the package, of the classes in which to look for `main`. */
function mainClasses({ scope, plan, types, isNested }: Layout): string[] {
  if (scope.parts.some(isCode)) return [];
  const { host } = scope;
  const binaryName = (name: string | undefined, nested: boolean): string =>
    nested ? `${wrapperName}$${name}` : `${name}`;

  const names: string[] = [];
  for (const part of mayHaveMain(scope.parts)) {
    const [name] = part.names;
    if (host?.members.includes(part)) {
      if (host.name) names.push(binaryName(host.name, plan.nested));
    } else if (part.kind === 'method' && name === 'main') {
      names.push(wrapperName);
    } else if (types.includes(part)) {
      names.push(binaryName(name, isNested(part)));
    }
  }
  return names;
}

/** The parts in which to look for `main`, the likeliest first. A class may inherit it. */
function mayHaveMain(parts: Part[]): Part[] {
  const declaring = parts.filter((part) => part.mentions.has('main'));
  const heirs = parts.filter((part) => supertypesOf(part).length > 0);
  const inherits = (part: Part): boolean => declaring.some(({ names }) => supertypesOf(part).includes(names[0] ?? ''));
  const likely = parts.filter((part) => declaring.includes(part) || inherits(part));
  return [...new Set([...likely, ...heirs])];
}
