import type { Part } from '../program/parts.ts';
import { skipType } from '../program/tokens.ts';
import type { Gathered } from './gather.ts';
import { importsStatic } from './imports.ts';
import { usesOf } from './names.ts';
import type { SharedClass } from './shared-classes.ts';

/**
 * One file cannot import from its own classes. So each constant of a shared class that an answer uses by its simple
 * name gets a field of that name, and the reader can write what the page does.
 */
export function aliasConstants(
  users: Part[],
  imports: string[],
  shared: SharedClass[],
  { placed, edits }: Gathered,
): string[] {
  const used = new Set(users.flatMap((part) => [...usesOf(part)]));
  const declared = new Set(placed.members.flatMap(({ names }) => names));
  const inAnswer = [...placed.members, ...placed.body].flatMap(({ tokens }) => tokens);
  const lines: string[] = [];
  for (const sharedClass of shared) {
    if (![...placed.types, ...placed.members].includes(sharedClass.part)) continue;
    for (const { tokens, modifiers, names, snippet } of sharedClass.constants) {
      const [name = ''] = names;
      if (!used.has(name) || declared.has(name) || !importsStatic(imports, sharedClass, name)) continue;
      const type = tokens.slice(modifiers.length, skipType(tokens, modifiers.length));
      const nameToken = tokens[modifiers.length + type.length];
      // Such a type, or such a field, is written differently outside its class.
      const isPlain = !type.some(({ text }) => text === '.' || sharedClass.statics.includes(text));
      if (!isPlain || modifiers.some(({ text }) => text === 'private')) continue;

      const fullName = `${sharedClass.part.names[0]}.${name}`;
      lines.push(`static final ${snippet.code.slice(type[0]?.start, nameToken?.start).trim()} ${name} = ${fullName};`);
      for (const token of inAnswer) if (edits.get(token) === fullName) edits.delete(token);
    }
  }
  return lines.length > 0 ? [lines.join('\n')] : [];
}
