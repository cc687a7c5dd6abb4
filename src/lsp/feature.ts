import type {
  ClientCapabilities,
  CodeAction,
  CodeActionParams,
  CodeLens,
  CompletionItem,
  Connection,
  Hover,
  Location,
  Position,
  ServerCapabilities,
} from 'vscode-languageserver/node';
import type { JavaTools } from './java/java-tools.ts';
import type { SiteFile, Workspace } from './workspace.ts';

/** What a feature works with. */
export interface Server {
  connection: Connection;
  workspace: Workspace;
  /** What the editor can do. */
  client: ClientCapabilities;
  java: JavaTools;
  /** The file of `--baseline`. */
  baseline?: string;
}

type Answer<Value> = Value | undefined | Promise<Value | undefined>;

/**
 * One thing that the server does. Several features answer the requests that are named here, and only for a file of a
 * site. Lists are joined, and the first hover wins. For any other request, a feature listens on the connection itself,
 * and names it in `capabilities`.
 */
export interface Feature {
  capabilities?: ServerCapabilities;
  /** The characters after which the editor asks for completions by itself. */
  triggers?: string[];
  complete?: (at: SiteFile, position: Position) => Answer<CompletionItem[]>;
  hover?: (at: SiteFile, position: Position) => Answer<Hover>;
  define?: (at: SiteFile, position: Position) => Answer<Location[]>;
  actions?: (at: SiteFile, asked: CodeActionParams) => Answer<CodeAction[]>;
  lenses?: (at: SiteFile) => Answer<CodeLens[]>;
}

/** Called once, when the editor has connected. */
export type StartFeature = (server: Server) => Feature;
