// "Run and write the output": what `check --fix` does for one snippet, as an edit in the editor.
import { type Command, MessageType, ShowMessageNotification, type WorkspaceEdit } from 'vscode-languageserver/node';
import { withFix } from '../../check/report.ts';
import { splitSnippet } from '../../java/program/parts.ts';
import { isCode } from '../../java/program/scope.ts';
import type { Snippet } from '../../model/snippet.ts';
import { messageOf, type Problem, UsageError, withoutPasswords } from '../../problems/problem.ts';
import { isSkipped } from '../../snippets/findings.ts';
import { placeOf, type Rewrite, rewriteText } from '../../snippets/rewrite.ts';
import type { Server, StartFeature } from '../feature.ts';
import { lineAt, rangeAt } from '../positions.ts';
import { editsBetween, indentLike, lineEndOf } from '../text-edits.ts';
import type { SiteFile } from '../workspace.ts';
import { javaOf, unsavedSetting } from './java-tools.ts';
import { findingsOf } from './problems.ts';

const title = 'Run and write the output';
const commandName = 'lectern.runAndWriteOutput';

export const runOutput: StartFeature = (server) => {
  const { connection } = server;
  const tell = (type: MessageType, message: string): Promise<void> =>
    connection.sendNotification(ShowMessageNotification.type, { type, message });

  connection.onExecuteCommand(async ({ command, arguments: [uri, line] = [] }) => {
    if (command !== commandName) return;
    try {
      const said = await runAndWrite(server, String(uri), Number(line));
      if (said) await tell(MessageType.Info, said);
    } catch (error) {
      await tell(MessageType.Warning, `The output was not written. ${messageOf(error)}`);
    }
  });

  const commandFor = ({ text }: SiteFile, { location }: Snippet): Command => ({
    title,
    command: commandName,
    arguments: [text.uri, location.line],
  });
  return {
    capabilities: { executeCommandProvider: { commands: [commandName] } },
    lenses: (at) => runnableIn(at).map((each) => ({ range: rangeAt(each.location), command: commandFor(at, each) })),
    actions(at, { range, context }) {
      const snippet = runnableIn(at).find((each) => holdsLine(each, at.file, range.start.line + 1));
      if (!snippet || context.only) return undefined;
      return [{ title, command: commandFor(at, snippet) }];
    },
  };
};

/** The snippets of a file that have something to run. */
function runnableIn({ file, document }: SiteFile): Snippet[] {
  return document.snippets.filter((snippet) => {
    const { location, options, output, trace, exercise } = snippet;
    if (location.file !== file || isSkipped(snippet) || options.fails !== undefined) return false;
    if (output || trace) return true;
    if (options.hidden || exercise) return false;
    return splitSnippet(snippet).some((part) => isCode(part) || part.mentions.has('main'));
  });
}

/** Whether a line belongs to a snippet or to the `output` or `trace` block below it. */
function holdsLine({ location, endLine, output, trace, lines }: Snippet, file: string, line: number): boolean {
  const fences = [{ location, endLine: endLine ?? location.line }, output, trace].filter((each) => each !== undefined);
  const isInFence = fences.some(
    (each) => each.location.file === file && each.location.line <= line && line <= each.endLine,
  );
  return isInFence || lines.some((each) => each.file === file && each.line === line);
}

/** Resolves to what to tell the author, if the text does not show it. */
async function runAndWrite(server: Server, uri: string, line: number): Promise<string | undefined> {
  const at = await server.workspace.find(uri);
  const snippet = at && runnableIn(at).find(({ location }) => location.line === line);
  if (!at || !snippet) throw new UsageError('The snippet has moved. Try again.');
  if (unsavedSetting(at.document)) throw new UsageError('Save the file first, since its Java settings have changed.');
  const { version } = at.text;
  const [running, text] = withOutputFence(snippet, at);
  const rewrites = await run(running, snippet, at, server);
  if (at.text.version !== version) throw new UsageError('The text changed while the snippet ran. Try again.');
  if (rewrites.length === 0)
    return running === snippet ? 'The output is already right.' : 'The snippet prints nothing.';

  // A snippet that only states results needs no `output` block.
  const isPrinting = rewrites.some((rewrite) => 'fence' in rewrite);
  const edits = editsBetween(at.text, rewriteText(isPrinting ? text : at.text.getText(), rewrites));
  const edit: WorkspaceEdit = server.client.workspace?.workspaceEdit?.documentChanges
    ? { documentChanges: [{ textDocument: { uri, version }, edits }] }
    : { changes: { [uri]: edits } };
  const { applied, failureReason } = await server.connection.workspace.applyEdit({ label: title, edit });
  if (!applied) throw new UsageError(failureReason ?? 'The editor refused the edit.');
  return undefined;
}

/** Runs `running` in the place of `snippet`, and gives what `check --fix` would write into this file. */
async function run(running: Snippet, snippet: Snippet, at: SiteFile, { java }: Server): Promise<Rewrite[]> {
  const document = javaOf(at.document, at.site);
  const snippets = [...document.snippets.slice(0, document.snippets.indexOf(snippet)), running];
  const { problems, rewrites, counts } = await findingsOf({ ...document, snippets }, java, [running]);
  const isOwn = ({ file, line }: Pick<Problem, 'file' | 'line'>): boolean => holdsLine(running, file, line);
  const errors = problems.filter(({ severity }) => severity === 'error');
  const hasRun = counts.ran > 0;
  const obstacle = errors.find(isOwn) ?? (hasRun ? undefined : (problems.find(isOwn) ?? errors[0]));
  if (obstacle) throw new UsageError(`Line ${obstacle.line}: ${withFix(withoutPasswords(obstacle))}`);
  if (!hasRun) throw new UsageError('This snippet cannot be run by itself.');
  return rewrites.filter((rewrite) => placeOf(rewrite).file === at.file && isOwn(placeOf(rewrite)));
}

/** The snippet and the text of its file, with an empty `output` block below it if it has none yet. */
function withOutputFence(snippet: Snippet, { file, text }: SiteFile): [Snippet, string] {
  const whole = text.getText();
  const { location, endLine, output, trace } = snippet;
  if (output || trace) return [snippet, whole];
  if (endLine === undefined) throw new UsageError('Close the code block of this snippet first.');
  const closing = lineAt({ ...location, line: endLine });

  const indent = indentLike(lineAt(location).slice(0, location.column - 1));
  const fence = ['', indent.trimEnd(), `${indent}\`\`\`output`, `${indent}\`\`\``].join(lineEndOf(text));
  const offset = text.offsetAt({ line: endLine - 1, character: closing.length });
  const start = { file, line: endLine + 2, column: indent.length + 1 };
  const running: Snippet = { ...snippet, output: { location: start, endLine: endLine + 3, text: '', mode: 'exact' } };
  return [running, whole.slice(0, offset) + fence + whole.slice(offset)];
}
