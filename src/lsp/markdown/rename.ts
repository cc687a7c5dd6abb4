import { relative } from 'node:path';
import { LSPErrorCodes, type Position, ResponseError, type TextEdit } from 'vscode-languageserver/node';
import { readLines } from '../../input/load.ts';
import type { Document } from '../../site/model.ts';
import type { StartFeature } from '../feature.ts';
import { documentsOf, type SiteFile } from '../workspace.ts';
import { rangeInLine } from './cursor.ts';
import { compileWith, movedIds } from './moved-ids.ts';
import { type Change, relink } from './relink.ts';
import { nameAt } from './renamed-name.ts';

/** Renames a heading or an id, and updates the links to it across the site. */
export const rename: StartFeature = ({ connection, workspace, client }) => {
  connection.onPrepareRename(async ({ textDocument, position }) => {
    const at = await workspace.find(textDocument.uri);
    const name = at && nameAt(at, position);
    return name && { range: rangeInLine(position.line, name), placeholder: name.text };
  });
  connection.onRenameRequest(async ({ textDocument, position, newName }) => {
    const at = await workspace.find(textDocument.uri);
    if (!at) return null;
    const edits = await editsFor(at, position, newName.trim());
    const now = await workspace.find(textDocument.uri);
    if (now?.site !== at.site)
      throw new ResponseError(LSPErrorCodes.ContentModified, 'A file changed during the rename. Try again.');
    const changes = [...edits].map(([file, list]) => [workspace.files.uriOf(file), list] as const);
    return { changes: Object.fromEntries(changes) };
  });
  const canPrepare = client.textDocument?.rename?.prepareSupport;
  return { capabilities: { renameProvider: canPrepare ? { prepareProvider: true } : true } };
};

const refusal = (message: string): ResponseError => new ResponseError(LSPErrorCodes.RequestFailed, message);

/** By file. */
async function editsFor(at: SiteFile, position: Position, newText: string): Promise<Map<string, TextEdit[]>> {
  const { file, site } = at;
  const name = nameAt(at, position);
  if (!name) throw refusal('There is nothing to rename here. Put the cursor on a heading or on its {#id}.');
  if (!newText || /[\r\n]/.test(newText)) throw refusal('Write the new name as one line of text.');
  if (name.isId && /[\s{}"'#]/.test(newText)) throw refusal('Write the id without spaces, quotes, braces or #.');

  const lines = readLines(file);
  const line = lines[position.line] ?? '';
  lines[position.line] = line.slice(0, name.start) + newText + line.slice(name.end);
  const changes = new Map<string, Change>();
  for (const before of documentsOf(file, site)) {
    const after = await compileWith(file, lines.join('\n'), before, site);
    checkStructure(before, after);
    changes.set(before.file, { after, moved: movedIds(before, after) });
  }

  const { edits, conflicts } = relink(site, changes);
  const [conflict] = conflicts;
  if (conflict) {
    const place = `${relative(site.project.root, conflict.file)}:${conflict.line}`;
    const message = `The link "${conflict.url}" at ${place} is included in several documents, and would need another anchor in each.`;
    throw refusal(`${message} Give the heading an {#id} first, so that its links can stay.`);
  }
  // A link in the heading itself is replaced with it.
  const isElsewhere = ({ range }: TextEdit): boolean => name.isId || range.start.line !== position.line;
  const own = (edits.get(file) ?? []).filter(isElsewhere);
  return edits.set(file, [{ range: rangeInLine(position.line, name), newText }, ...own]);
}

/** Refuses a name that is more than text, since the ids could then not be paired. */
function checkStructure(before: Document, after: Document): void {
  const errorsOf = ({ problems }: Document) => problems.filter(({ severity }) => severity === 'error');
  const known = errorsOf(before).map(({ message }) => message);
  const added = errorsOf(after).find(({ message }) => !known.includes(message));
  if (added) throw refusal(`That name would cause an error. ${added.message} ${added.fix ?? ''}`.trim());
  if (before.landmarks.length !== after.landmarks.length)
    throw refusal('That name would add or remove a heading or an id. Write it as plain text.');
}
