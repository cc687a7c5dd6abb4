import type { CodeAction } from 'vscode-languageserver/node';
import type { Editor } from '../scripts/lsp-client.ts';

/** The text that each problem of a file underlines, and its message. */
export async function underlined(editor: Editor, name: string) {
  const problems = await editor.problems(name);
  return problems.map(({ range, message }) => [editor.text(name, range), message]);
}

export function actionsAt(editor: Editor, name: string, marked: string) {
  const start = editor.position(name, marked);
  const asked = { range: { start, end: start }, context: { diagnostics: [] } };
  return editor.ask<CodeAction[]>('codeAction', name, undefined, asked);
}

/** Replaces all the text of an open file. */
export function retype(editor: Editor, name: string, text: string) {
  const range = { start: { line: 0, character: 0 }, end: editor.document(name).positionAt(Infinity) };
  return editor.edit(name, [{ range, newText: text }]);
}
