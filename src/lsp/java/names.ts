// Completion, hover and definitions inside Java.
import { type CompletionItem, CompletionItemKind, type Position, type Range } from 'vscode-languageserver/node';
import { type Candidate, completeAt } from '../../java/editing/complete.ts';
import { type Compiling, type Cursor, cursorAt } from '../../java/editing/cursor.ts';
import { declarationAt, describeAt } from '../../java/editing/look-up.ts';
import { tokenize } from '../../java/program/tokens.ts';
import { UsageError } from '../../problems/problem.ts';
import type { StartFeature } from '../feature.ts';
import { lineAt, locationOf, rangeAt } from '../positions.ts';
import type { SiteFile } from '../workspace.ts';
import { javaOf, unsavedSetting } from './java-tools.ts';

/** By Java's `ElementKind`. All others are variables. */
const kinds: Record<string, CompletionItemKind> = {
  method: CompletionItemKind.Method,
  field: CompletionItemKind.Field,
  enum_constant: CompletionItemKind.EnumMember,
  class: CompletionItemKind.Class,
  record: CompletionItemKind.Class,
  interface: CompletionItemKind.Interface,
  annotation_type: CompletionItemKind.Interface,
  enum: CompletionItemKind.Enum,
  type_parameter: CompletionItemKind.TypeParameter,
  package: CompletionItemKind.Module,
};

export const javaNames: StartFeature = ({ workspace, java, client }) => {
  const showsMarkdown = client.textDocument?.hover?.contentFormat?.includes('markdown') ?? true;

  /** Asks javac about a position, if that is in Java. */
  async function inJava<Value>(
    { file, document, site }: SiteFile,
    position: Position,
    ask: (cursor: Cursor, compiling: Compiling) => Promise<Value | undefined>,
  ): Promise<Value | undefined> {
    const cursor = cursorAt(document.snippets, locationOf(file, position));
    if (!cursor || unsavedSetting(document)) return undefined;
    try {
      return await ask(cursor, await java.compiling(javaOf(document, site).settings));
    } catch (error) {
      // The author has been told of a missing JDK, along with the problems.
      if (error instanceof UsageError) return undefined;
      throw error;
    }
  }

  return {
    triggers: ['.', ':'],

    async complete(at, position) {
      const found = await inJava(at, position, completeAt);
      if (!found) return undefined;
      const start = { line: position.line, character: position.character - found.typed.length };
      return found.candidates.map((candidate) => itemOf(candidate, { start, end: position }));
    },

    async hover(at, position) {
      const found = await inJava(at, position, describeAt);
      if (!found) return undefined;
      const { name, location, label, javadoc } = found;
      const range = rangeAt(location, name.length);
      if (!showsMarkdown) return { range, contents: { kind: 'plaintext', value: label } };
      const link = javadoc ? `\n\n[Javadoc](<${javadoc}>)` : '';
      return { range, contents: { kind: 'markdown', value: `\`\`\`java\n${label}\n\`\`\`${link}` } };
    },

    async define(at, position) {
      const location = await inJava(at, position, declarationAt);
      if (!location) return undefined;
      const [name] = tokenize(lineAt(location).slice(location.column - 1));
      return [{ uri: workspace.files.uriOf(location.file), range: rangeAt(location, name?.text.length) }];
    },
  };
};

function itemOf({ name, kind, label, isFar }: Candidate, range: Range): CompletionItem {
  const parameters = kind === 'method' ? label.slice(label.indexOf('(')) : undefined;
  return {
    label: name,
    labelDetails: parameters ? { detail: parameters } : undefined,
    kind: kinds[kind] ?? CompletionItemKind.Variable,
    detail: label,
    sortText: `${isFar ? 1 : 0}${name}`,
    textEdit: { range, newText: name },
  };
}
