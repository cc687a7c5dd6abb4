import { diffLines } from 'diff';
import type { TextEdit } from 'vscode-languageserver/node';
import type { TextDocument } from 'vscode-languageserver-textdocument';

/** The line end that a text uses. */
export const lineEndOf = (text: TextDocument): string => (text.getText().includes('\r\n') ? '\r\n' : '\n');

/** What a new line needs in front to be in the same list item or quotation as one that starts with `lead`. */
export const indentLike = (lead: string): string => lead.replace(/[^\s>]/g, ' ');

/** The edits that turn a text into another. They touch only the lines that differ, so the cursor stays where it is. */
export function editsBetween(before: TextDocument, after: string): TextEdit[] {
  const edits: TextEdit[] = [];
  let offset = 0;
  let open: TextEdit | undefined;
  for (const { value, added, removed } of diffLines(before.getText(), after)) {
    const start = before.positionAt(offset);
    if (!added) offset += value.length;
    if (!added && !removed) {
      open = undefined;
      continue;
    }
    if (!open) {
      open = { range: { start, end: start }, newText: '' };
      edits.push(open);
    }
    if (added) open.newText += value;
    else open.range.end = before.positionAt(offset);
  }
  return edits;
}
