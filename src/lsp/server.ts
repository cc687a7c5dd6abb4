import {
  type CancellationToken,
  type Connection,
  type ServerCapabilities,
  type TextDocumentIdentifier,
  TextDocumentSyncKind,
} from 'vscode-languageserver/node';
import { version } from '../installation.ts';
import type { OpenSite } from './edited-site.ts';
import type { Feature } from './feature.ts';
import { features } from './features.ts';
import { JavaTools } from './java/java-tools.ts';
import { type SiteFile, Workspace } from './workspace.ts';

/** Answers an editor until it disconnects. */
export function startServer(connection: Connection, open: OpenSite, baseline?: string): void {
  const workspace = new Workspace(connection, open);
  connection.onInitialize(({ capabilities: client }) => {
    const server = { connection, workspace, client, baseline, java: new JavaTools() };
    const started = features.map((start) => start(server));
    shareRequests(connection, workspace, started);
    return { capabilities: capabilitiesOf(started), serverInfo: { name: 'lectern', version: version() } };
  });
  connection.listen();
}

function capabilitiesOf(started: Feature[]): ServerCapabilities {
  const triggers = new Set(started.flatMap((feature) => feature.triggers ?? []));
  const capabilities: ServerCapabilities = {
    textDocumentSync: { openClose: true, change: TextDocumentSyncKind.Incremental },
    completionProvider: { triggerCharacters: [...triggers] },
    hoverProvider: true,
    definitionProvider: true,
    codeActionProvider: true,
    codeLensProvider: {},
  };
  for (const feature of started) Object.assign(capabilities, feature.capabilities);
  return capabilities;
}

/** Puts the requests that several features answer to each of them. */
function shareRequests(connection: Connection, workspace: Workspace, started: Feature[]): void {
  async function answers<Value>(
    { uri }: TextDocumentIdentifier,
    token: CancellationToken,
    ask: (feature: Feature, at: SiteFile) => Value | undefined | Promise<Value | undefined>,
  ): Promise<Value[]> {
    const at = await workspace.find(uri);
    if (!at || token.isCancellationRequested) return [];
    const all = await Promise.all(started.map(async (feature) => ask(feature, at)));
    return all.filter((answer) => answer !== undefined);
  }

  connection.onCompletion(async ({ textDocument, position }, token) => {
    const lists = await answers(textDocument, token, (feature, at) => feature.complete?.(at, position));
    return lists.flat();
  });
  connection.onHover(async ({ textDocument, position }, token) => {
    const [first] = await answers(textDocument, token, (feature, at) => feature.hover?.(at, position));
    return first;
  });
  connection.onDefinition(async ({ textDocument, position }, token) => {
    const lists = await answers(textDocument, token, (feature, at) => feature.define?.(at, position));
    return lists.flat();
  });
  connection.onCodeAction(async (asked, token) => {
    const lists = await answers(asked.textDocument, token, (feature, at) => feature.actions?.(at, asked));
    return lists.flat();
  });
  connection.onCodeLens(async ({ textDocument }, token) => {
    const lists = await answers(textDocument, token, (feature, at) => feature.lenses?.(at));
    return lists.flat();
  });
}
