import { hasModifier, supertypesOf, type Part } from '../program/parts.ts';
import { isCode, type Scope } from '../program/scope.ts';
import { declaresMain } from './offered.ts';

/** How a snippet without statements starts. */
interface Entry {
  /** Its `main`, if that stands outside any class. */
  ownMain?: Part;
  /** Else the class to start, and a statement that does so. */
  launched?: Part;
  call?: string;
}

export function entryOf(scope: Scope, declarations: Part[]): Entry {
  if (scope.parts.some(isCode)) return {};
  const withMain = declarations.filter((part) => part.mentions.has('main'));
  const own = withMain.filter((part) => part.snippet === scope.snippet);
  const ownMain = own.find((part) => part.kind === 'method');
  if (ownMain) return { ownMain };

  // A class may inherit `main` from one of an earlier snippet.
  const parents = scope.parts.flatMap(supertypesOf);
  const declaring = own[0] ?? withMain.find(({ names }) => parents.includes(names[0] ?? ''));
  if (!declaring) return {};
  const launched = launchedFor(declaring, scope);
  return { launched, call: callOfMain(declaring, launched) };
}

/** A statement that calls the `main` by which a snippet starts, if it starts so. It needs a variable `args`. */
export function startingCall(scope: Scope): string | undefined {
  const { ownMain, call } = entryOf(scope, scope.declarations.filter(declaresMain));
  if (!ownMain) return call;
  const takesNothing = ownMain.signature === 'main()';
  return takesNothing ? 'main();' : 'main(args);';
}

/** The class to start for one that declares `main`: itself, or one of the snippet's that inherits the method. */
function launchedFor(entry: Part, { parts }: Scope): Part {
  const family = [entry];
  for (const parent of family) {
    const isHeir = (part: Part): boolean => supertypesOf(part).includes(parent.names[0] ?? '');
    family.push(...parts.filter((part) => isHeir(part) && !family.includes(part)));
  }
  const isConcrete = (part: Part): boolean =>
    !hasModifier(part, 'abstract') && part.tokens[part.modifiers.length]?.text !== 'interface';
  return parts.find((part) => family.includes(part) && isConcrete(part)) ?? entry;
}

/** From Java 25, a `main` need not be static or take arguments. */
function callOfMain({ tokens, names }: Part, launched: Part): string {
  const at = tokens.findIndex(({ text }, index) => text === 'main' && tokens[index - 1]?.text === 'void');
  const before = tokens.slice(0, at).map(({ text }) => text);
  const isStatic = before.lastIndexOf('static') > before.findLastIndex((text) => /^[;{}]$/.test(text));
  return `${isStatic ? names[0] : `new ${launched.names[0]}()`}.main(${tokens[at + 2]?.text === ')' ? '' : 'args'});`;
}
