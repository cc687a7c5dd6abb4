// An editor for the tests and the benchmark. It talks to the real `lectern lsp` on standard input and output.
import { type ChildProcessWithoutNullStreams, spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import {
  type ClientCapabilities,
  createMessageConnection,
  type Diagnostic,
  type InitializeResult,
  type MessageConnection,
  type Position,
  type PublishDiagnosticsParams,
  type Range,
  type ShowMessageParams,
  StreamMessageReader,
  StreamMessageWriter,
  type TextEdit,
  type WorkspaceEdit,
} from 'vscode-languageserver/node';
import { TextDocument } from 'vscode-languageserver-textdocument';
import { command } from './command.ts';

const modernEditor: ClientCapabilities = {
  workspace: { applyEdit: true, workspaceEdit: { documentChanges: true } },
  textDocument: {
    completion: { completionItem: { snippetSupport: true } },
    documentSymbol: { hierarchicalDocumentSymbolSupport: true },
    hover: { contentFormat: ['markdown'] },
    rename: { prepareSupport: true },
  },
};

/** Files are named by their path from `root`. */
export class Editor {
  readonly root: string;
  readonly process: ChildProcessWithoutNullStreams;
  readonly connection: MessageConnection;
  /** All that the server has published, in order. */
  readonly published: PublishDiagnosticsParams[] = [];
  /** What the server has asked to show to the author. */
  readonly messages: string[] = [];
  stderr = '';
  private readonly texts = new Map<string, TextDocument>();

  constructor(root: string, env: NodeJS.ProcessEnv, flags: string[] = []) {
    this.root = root;
    this.process = spawn(process.execPath, [command, 'lsp', '--stdio', ...flags], { cwd: root, env });
    const { stdin, stdout, stderr } = this.process;
    stderr.on('data', (chunk) => (this.stderr += String(chunk)));
    const connection = createMessageConnection(new StreamMessageReader(stdout), new StreamMessageWriter(stdin));
    this.connection = connection;
    connection.onNotification('textDocument/publishDiagnostics', (params: PublishDiagnosticsParams) => {
      this.published.push(params);
    });
    connection.onNotification('window/showMessage', ({ message }: ShowMessageParams) => {
      this.messages.push(message);
    });
    connection.onRequest('workspace/applyEdit', async ({ edit }: { edit: WorkspaceEdit }) => {
      await this.apply(edit);
      return { applied: true };
    });
    // A request that waits for a dead server then fails.
    this.process.on('close', () => connection.dispose());
    connection.listen();
  }

  async initialize(capabilities = modernEditor): Promise<InitializeResult> {
    const params = { processId: process.pid, rootUri: this.uri('.'), capabilities };
    const result = await this.connection.sendRequest<InitializeResult>('initialize', params);
    await this.connection.sendNotification('initialized', {});
    return result;
  }

  uri(name: string): string {
    return pathToFileURL(join(this.root, name)).href;
  }

  /** Opens a file with the text on the disk, or with another. */
  async open(name: string, text = readFileSync(join(this.root, name), 'utf8')): Promise<void> {
    const uri = this.uri(name);
    this.texts.set(uri, TextDocument.create(uri, 'markdown', 1, text));
    const textDocument = { uri, languageId: 'markdown', version: 1, text };
    await this.connection.sendNotification('textDocument/didOpen', { textDocument });
  }

  async close(name: string): Promise<void> {
    this.texts.delete(this.uri(name));
    await this.connection.sendNotification('textDocument/didClose', { textDocument: { uri: this.uri(name) } });
  }

  /** The editor's copy of an open file. */
  document(name: string): TextDocument {
    const document = this.texts.get(this.uri(name));
    if (!document) throw new Error(`${name} is not open.`);
    return document;
  }

  text(name: string, range?: Range): string {
    return this.document(name).getText(range);
  }

  /** Where a text first stands in an open file. A `‸` in it marks the position, which is otherwise its start. */
  position(name: string, marked: string): Position {
    const start = this.text(name).indexOf(marked.replace('‸', ''));
    if (start < 0) throw new Error(`${name} does not hold "${marked}".`);
    return this.document(name).positionAt(start + Math.max(0, marked.indexOf('‸')));
  }

  /** Replaces the first `old` in an open file, as one incremental edit. */
  replace(name: string, old: string, newText: string): Promise<void> {
    const range = { start: this.position(name, old), end: this.position(name, `${old}‸`) };
    return this.edit(name, [{ range, newText }]);
  }

  /** The ranges are all of the text before the edits. */
  async edit(name: string, edits: TextEdit[]): Promise<void> {
    const document = this.document(name);
    const offsetOf = ({ range }: TextEdit): number => document.offsetAt(range.start);
    const lastFirst = edits.toSorted((a, b) => offsetOf(a) - offsetOf(b)).reverse();
    const contentChanges = lastFirst.map(({ range, newText }) => ({ range, text: newText }));
    TextDocument.update(document, contentChanges, document.version + 1);
    const textDocument = { uri: document.uri, version: document.version };
    await this.connection.sendNotification('textDocument/didChange', { textDocument, contentChanges });
  }

  /** Applies an edit from the server, and opens the files that it changes. Nothing is saved. */
  async apply({ changes = {}, documentChanges = [] }: WorkspaceEdit): Promise<void> {
    const byUri = Object.entries(changes);
    for (const change of documentChanges)
      if ('edits' in change) byUri.push([change.textDocument.uri, change.edits as TextEdit[]]);
    for (const [uri, edits] of byUri) {
      const name = fileURLToPath(uri).slice(this.root.length + 1);
      if (!this.texts.has(uri)) await this.open(name);
      await this.edit(name, edits);
    }
  }

  /** Sends `textDocument/METHOD` for a file, at the position of a marked text if there is one. */
  ask<Result>(method: string, name: string, marked?: string, more: object = {}): Promise<Result> {
    const position = marked === undefined ? undefined : this.position(name, marked);
    const params = { textDocument: { uri: this.uri(name) }, position, ...more };
    return this.connection.sendRequest<Result>(`textDocument/${method}`, params);
  }

  /** What the server last published for a file. */
  shown(name: string): Diagnostic[] | undefined {
    return this.published.findLast(({ uri }) => uri === this.uri(name))?.diagnostics;
  }

  /** The same, once the server has dealt with all edits so far. */
  async problems(name: string): Promise<Diagnostic[]> {
    await this.ask('diagnostic', name);
    return this.shown(name) ?? [];
  }

  /** Ends the session as an editor does, and gives the exit status. */
  async quit(): Promise<number | null> {
    if (this.process.exitCode !== null || this.process.signalCode) return this.process.exitCode;
    const closed = once(this.process, 'close');
    await this.connection.sendRequest('shutdown');
    await this.connection.sendNotification('exit');
    await closed;
    return this.process.exitCode;
  }
}

/** Starts a server in a folder. Call `quit` at the end. */
export async function startEditor(root: string, env: NodeJS.ProcessEnv, flags: string[] = []): Promise<Editor> {
  const editor = new Editor(root, env, flags);
  await editor.initialize();
  return editor;
}
