import type { Part } from '../program/parts.ts';
import { freeNames, type Token } from '../program/tokens.ts';
import { isDeclaration, usesOf } from './arrange.ts';
import type { SharedClass } from './shared-classes.ts';
import { standardPackageOf } from './standard-classes.ts';

/** A part, and the imports that it was written under, as in `static java.lang.Math.*`. */
export interface Imported {
  part: Part;
  imports: string[];
}

const lastName = (name: string): string => name.slice(name.lastIndexOf('.') + 1);
const withoutLast = (name: string): string => name.replace(/^static |\.[^.]+$/g, '');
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
  const local = new Set([...packages, ...shared.map(({ packageName }) => packageName)].filter(Boolean));
  const include = (each: SharedClass): void => {
    if (!all.some(({ part }) => part === each.part))
      all.push({ part: each.part, imports: [...each.imports, `${each.packageName}.*`] });
  };
  for (const { part, imports } of all) {
    const qualified = dropPackages(part.tokens, local, edits);
    const isVisible = (each: SharedClass): boolean =>
      !each.packageName || imports.includes(fullName(each)) || imports.includes(`${each.packageName}.*`);
    const uses = usesOf(part);
    for (const each of shared) {
      const name = each.part.names[0] ?? '';
      if (qualified.has(fullName(each)) || (part.mentions.has(name) && !declared.has(name) && isVisible(each)))
        include(each);
      if (each.part === part) continue;
      const isImported = (member: string): boolean =>
        imports.includes(`static ${fullName(each)}.*`) || imports.includes(`static ${fullName(each)}.${member}`);
      for (const token of freeNames(part.tokens)) {
        if (!each.statics.includes(token.text) || !isImported(token.text) || declared.has(token.text)) continue;
        const at = part.tokens.indexOf(token);
        const isUse = uses.has(token.text) || (uses.has(`${token.text}(`) && part.tokens[at + 1]?.text === '(');
        if (!isUse || isDeclaration(part.tokens, at) || isCaseLabel(part.tokens, at)) continue;
        edits.set(token, `${name}.${token.text}`);
        include(each);
      }
    }
  }
  const isLocal = (name: string): boolean => [...local].some((home) => `${withoutLast(name)}.`.startsWith(`${home}.`));
  const imports = importsFor(
    all.map((each) => ({ ...each, imports: each.imports.filter((name) => !name.startsWith('.') && !isLocal(name)) })),
  );
  return { classes: all.slice(parts.length).map(({ part }) => part), edits, imports };
}

/** An enum's constant must stand alone after `case`. */
function isCaseLabel(tokens: Token[], at: number): boolean {
  while (tokens[at - 1]?.text === ',') at -= 2;
  return tokens[at - 1]?.text === 'case';
}

/** Takes the packages out of names such as `guide.Trail`, and gives those names. */
function dropPackages(tokens: Token[], packages: Set<string>, edits: Map<Token, string>): Set<string> {
  const names = new Set<string>();
  for (const home of packages) {
    const words = `${home}.`.split(/(?=\.)|(?<=\.)/);
    for (const at of tokens.keys()) {
      const name = tokens[at + words.length]?.text ?? '';
      if (tokens[at - 1]?.text === '.' || !words.every((word, index) => tokens[at + index]?.text === word)) continue;
      if (!/^\p{Lu}/u.test(name)) continue;
      for (const token of tokens.slice(at, at + words.length)) edits.set(token, '');
      names.add(`${home}.${name}`);
    }
  }
  return names;
}

/** The imports that the parts use, and the standard ones that snippets get without asking. */
function importsFor(parts: Imported[]): string[] {
  const ownTypes = new Set(parts.flatMap(({ part }) => (part.kind === 'type' ? part.names : [])));
  const single = new Map<string, string>();
  const wildcards = new Set<string>();
  for (const { part, imports } of parts) {
    for (const name of imports) {
      const last = lastName(name);
      if (last === '*' || name.startsWith('module ')) wildcards.add(name);
      else if (part.mentions.has(last) && !ownTypes.has(last))
        single.set(name.startsWith('static ') ? name : last, name);
    }
  }
  const mentions = new Set(parts.flatMap(({ part }) => [...part.mentions]));
  // By name, a standard class would hide one of the same name that a `*` of the author's means.
  const hasOtherWildcard = [...wildcards].some((name) => !/^(?:static |java\.(?!awt|sql))/.test(name));
  const standard = [...mentions].flatMap((name) => {
    const home = standardPackageOf(name);
    if (!home || single.has(name) || ownTypes.has(name) || wildcards.has(`${home}.*`)) return [];
    return `${home}.${hasOtherWildcard ? '*' : name}`;
  });
  const all = [...new Set([...single.values(), ...wildcards, ...standard])].sort();
  return [...all.filter((name) => !name.startsWith('static ')), ...all.filter((name) => name.startsWith('static '))];
}
