import { readFileSync } from 'node:fs';
import { decode } from '../../input/decode.ts';
import { filesBelow } from '../../files/files-below.ts';
import { hasModifier, qualifiedName, splitSnippet, type Part } from '../program/parts.ts';

/** A top-level class in the folders of `java.sources`. */
export interface SharedClass {
  part: Part;
  packageName: string;
  /** Those of its file. */
  imports: string[];
  /** The names that a static import of it can give. */
  statics: string[];
  /** Its `static final` fields. */
  constants: Part[];
}

function partsOf(code: string, file: string): Part[] {
  return splitSnippet({ language: 'java', code, location: { file, line: 1, column: 1 }, lines: [], options: {} });
}

export interface SharedSource {
  file: string;
  text: string;
}

export function readSharedSources(folders: string[]): SharedSource[] {
  const files = [...new Set(folders.flatMap(filesBelow))].filter((file) => file.endsWith('.java'));
  return files.map((file) => ({ file, text: decode(readFileSync(file)).text }));
}

export function sharedClassesIn({ file, text }: SharedSource): SharedClass[] {
  const parts = partsOf(text, file);
  const namesOf = (kind: string): string[] => parts.filter((part) => part.kind === kind).map(qualifiedName);
  const [packageName = ''] = namesOf('package');
  return parts
    .filter(({ kind }) => kind === 'type')
    .map((part) => ({ part, packageName, imports: namesOf('import'), ...membersOf(part) }));
}

function membersOf({ tokens, modifiers, snippet, end }: Part): Pick<SharedClass, 'statics' | 'constants'> {
  const open = tokens.slice(modifiers.length).find(({ text }) => text === '{');
  if (!open) return { statics: [], constants: [] };
  const members = partsOf(snippet.code.slice(open.start + 1, end - 1), snippet.location.file);
  const isEnum = tokens[modifiers.length]?.text === 'enum';
  const constants = isEnum ? (members[0]?.tokens ?? []) : [];
  const statics = [
    ...constants
      .filter((_, at) => at === 0 || constants[at - 1]?.text === ',')
      .map(({ text }) => text)
      .filter((text) => /^\p{Lu}/u.test(text)),
    ...members
      .filter((member) => hasModifier(member, 'static') || member.kind === 'type')
      .flatMap(({ names }) => names),
  ];
  const isConstant = (member: Part): boolean =>
    member.kind === 'field' && hasModifier(member, 'static') && hasModifier(member, 'final');
  return { statics, constants: members.filter(isConstant) };
}
