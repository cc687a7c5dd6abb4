import { simpleName } from '../program/class-names.ts';
import type { Part } from '../program/parts.ts';
import { freeNames, textAt, type Token } from '../program/tokens.ts';
import { isDeclaration, usesOf } from './names.ts';
import type { SharedClass } from './shared-classes.ts';
import { standardPackageOf } from './standard-classes.ts';

/** A part, and the imports that it was written under, as in `static java.lang.Math.*`. */
export interface Imported {
  part: Part;
  imports: string[];
}

const staticOrLastName = /^static |\.[^.]+$/g;
const besideDot = /(?=\.)|(?<=\.)/;
const capitalized = /^\p{Lu}/u;
/** Matches a `*` import that cannot offer another class under the name of a standard one. */
const harmlessWildcard = /^(?:static |java\.(?!awt|sql))/;

const isStatic = (name: string): boolean => name.startsWith('static ');
const fullName = ({ packageName, part }: SharedClass): string => [packageName, part.names[0]].filter(Boolean).join('.');

/**
 * One file has no packages but its own. This finds the shared classes that some parts need, and the edits that let the
 * parts name those, and each other, without packages or imports.
 */
export function flatten(
  parts: Imported[],
  shared: SharedClass[],
  packages: string[],
): { classes: Part[]; edits: Map<Token, string>; imports: string[] } {
  const all = [...parts];
  const edits = new Map<Token, string>();
  const declared = new Set(parts.flatMap(({ part }) => (part.kind === 'variable' ? part.names : [part.names[0]])));
  const sharedPackages = shared.map(({ packageName }) => packageName);
  const localPackages = new Set([...packages, ...sharedPackages].filter(Boolean));
  const include = ({ part, imports, packageName }: SharedClass): void => {
    if (all.some((each) => each.part === part)) return;
    all.push({ part, imports: [...imports, `${packageName}.*`] });
  };

  // The loop also visits the shared classes that it adds.
  for (const { part, imports } of all) {
    const namedInFull = dropPackages(part.tokens, localPackages, edits);
    const uses = usesOf(part);
    for (const sharedClass of shared) {
      const name = sharedClass.part.names[0] ?? '';
      const isNamed = part.mentions.has(name) && !declared.has(name) && isVisible(sharedClass, imports);
      if (isNamed || namedInFull.has(fullName(sharedClass))) include(sharedClass);
      if (sharedClass.part === part) continue;

      // A static import is replaced by the class's name before each use.
      for (const token of freeNames(part.tokens)) {
        if (declared.has(token.text) || !importsStatic(imports, sharedClass, token.text)) continue;
        if (!takesClassName(part.tokens, token, uses)) continue;
        edits.set(token, `${name}.${token.text}`);
        include(sharedClass);
      }
    }
  }

  const isExternal = (name: string): boolean => !isLocalImport(name, localPackages);
  const withExternalImports = all.map(({ part, imports }) => ({ part, imports: imports.filter(isExternal) }));
  const classes = all.slice(parts.length).map(({ part }) => part);
  return { classes, edits, imports: importsFor(withExternalImports) };
}

/** Whether code with these imports can use a shared class by its simple name. */
function isVisible(sharedClass: SharedClass, imports: string[]): boolean {
  const { packageName } = sharedClass;
  if (!packageName) return true;
  return imports.includes(fullName(sharedClass)) || imports.includes(`${packageName}.*`);
}

/** Whether one of the imports gives a static member of a shared class. */
export function importsStatic(imports: string[], sharedClass: SharedClass, member: string): boolean {
  if (!sharedClass.statics.includes(member)) return false;
  const prefix = `static ${fullName(sharedClass)}`;
  return imports.includes(`${prefix}.*`) || imports.includes(`${prefix}.${member}`);
}

/** Whether a token is a use of one of the names in `uses`, at a place where a class's name can stand before it. */
function takesClassName(tokens: Token[], token: Token, uses: Set<string>): boolean {
  const at = tokens.indexOf(token);
  const isCall = uses.has(`${token.text}(`) && textAt(tokens, at + 1) === '(';
  if (!isCall && !uses.has(token.text)) return false;
  return !isDeclaration(tokens, at) && !isCaseLabel(tokens, at);
}

/** An enum's constant must stand alone after `case`. */
function isCaseLabel(tokens: Token[], at: number): boolean {
  let first = at;
  while (textAt(tokens, first - 1) === ',') first -= 2;
  return textAt(tokens, first - 1) === 'case';
}

/** Whether an import is from one of these packages, or from the unnamed one. */
function isLocalImport(name: string, packages: Set<string>): boolean {
  if (name.startsWith('.')) return true;
  const owner = name.replace(staticOrLastName, '');
  return [...packages].some((home) => owner === home || owner.startsWith(`${home}.`));
}

/** Takes the packages out of names such as `guide.Trail`, and gives those names. */
function dropPackages(tokens: Token[], packages: Set<string>, edits: Map<Token, string>): Set<string> {
  const names = new Set<string>();
  for (const home of packages) {
    const words = `${home}.`.split(besideDot);
    for (const at of tokens.keys()) {
      if (textAt(tokens, at - 1) === '.') continue;
      const startsWithPackage = words.every((word, index) => textAt(tokens, at + index) === word);
      const name = textAt(tokens, at + words.length);
      if (!startsWithPackage || !capitalized.test(name)) continue;
      for (const token of tokens.slice(at, at + words.length)) edits.set(token, '');
      names.add(`${home}.${name}`);
    }
  }
  return names;
}

/** The imports that the parts use, and the standard ones that snippets get without asking. Static ones come last. */
function importsFor(parts: Imported[]): string[] {
  const ownTypes = new Set(parts.flatMap(({ part }) => (part.kind === 'type' ? part.names : [])));
  const single = new Map<string, string>();
  const wildcards = new Set<string>();
  for (const { part, imports } of parts) {
    for (const name of imports) {
      const last = simpleName(name);
      if (last === '*' || name.startsWith('module ')) {
        wildcards.add(name);
      } else if (part.mentions.has(last) && !ownTypes.has(last)) {
        // Static imports can share a name, but of two classes only the later stays.
        const key = isStatic(name) ? name : last;
        single.set(key, name);
      }
    }
  }

  const all = new Set([...single.values(), ...wildcards]);
  // By name, a standard class would hide one of the same name that a `*` of the author's means.
  const hasOtherWildcard = [...wildcards].some((name) => !harmlessWildcard.test(name));
  const mentions = new Set(parts.flatMap(({ part }) => [...part.mentions]));
  for (const name of mentions) {
    const home = standardPackageOf(name);
    if (!home || single.has(name) || ownTypes.has(name) || wildcards.has(`${home}.*`)) continue;
    all.add(hasOtherWildcard ? `${home}.*` : `${home}.${name}`);
  }
  const sorted = [...all].sort();
  return [...sorted.filter((name) => !isStatic(name)), ...sorted.filter(isStatic)];
}
