import { basename } from 'node:path';
import { env, type OutputChannel, type TextEditor, Uri, ViewColumn, type WebviewPanel, window } from 'vscode';
import { DevServer } from './dev-server.ts';
import type { Site } from './find-site.ts';
import { previewHtml, type PreviewMessage } from './preview-html.ts';

export type View = 'page' | 'slide';

/** Milliseconds for which the cursor must rest. */
const restTime = 100;

/** The panel beside the text. The site's `dev` runs for as long as it is open. */
export class Preview {
  private readonly output: OutputChannel;
  private panel?: WebviewPanel;
  private server?: DevServer;
  private view: View = 'page';
  private followed?: { editor: TextEditor; site: Required<Site> };
  private timer?: NodeJS.Timeout;
  /** Counts the questions to the server, so that a late answer is dropped. */
  private asked = 0;
  private lastMessage = '';

  constructor(output: OutputChannel) {
    this.output = output;
  }

  open(view: View, editor: TextEditor, site: Required<Site>): void {
    this.view = view;
    this.lastMessage = '';
    if (this.server?.hasEnded) this.server = undefined;
    this.panel ??= this.createPanel();
    this.panel.reveal(undefined, true);
    this.follow(editor, site);
  }

  /** Shows the place of the cursor, if the panel is open. */
  follow(editor: TextEditor, site: Required<Site>): void {
    this.followed = { editor, site };
    this.refresh();
  }

  /** A save may have moved lines, or fixed what kept the server from starting. */
  afterSave(): void {
    if (this.server?.hasEnded) this.server = undefined;
    this.refresh();
  }

  dispose(): void {
    this.panel?.dispose();
  }

  private refresh(): void {
    clearTimeout(this.timer);
    if (this.panel) this.timer = setTimeout(() => void this.update(), restTime);
  }

  private createPanel(): WebviewPanel {
    const place = { viewColumn: ViewColumn.Beside, preserveFocus: true };
    const options = { enableScripts: true, retainContextWhenHidden: true, localResourceRoots: [] };
    const panel = window.createWebviewPanel('lectern.preview', 'Preview', place, options);
    panel.webview.html = previewHtml();
    panel.webview.onDidReceiveMessage(() => {
      this.lastMessage = '';
      this.refresh();
    });
    panel.onDidDispose(() => {
      this.server?.stop();
      this.server = undefined;
      this.panel = undefined;
    });
    return panel;
  }

  private async update(): Promise<void> {
    if (!this.panel || !this.followed) return;
    const { editor, site } = this.followed;
    const { fileName } = editor.document;
    const question = ++this.asked;
    this.panel.title = `${this.view === 'page' ? 'Page' : 'Slides'}: ${basename(fileName)}`;
    const message = await this.messageFor(this.serverOf(site), fileName, editor.selection.active.line + 1);
    // While the cursor stays in one section, the author may scroll the preview freely.
    if (question !== this.asked || JSON.stringify(message) === this.lastMessage) return;
    this.lastMessage = JSON.stringify(message);
    await this.panel?.webview.postMessage(message);
  }

  private serverOf({ root, lectern }: Required<Site>): DevServer {
    if (this.server?.root === root) return this.server;
    this.server?.stop();
    this.server = new DevServer(root, lectern, (text) => this.output.append(text));
    return this.server;
  }

  private async messageFor(server: DevServer, file: string, line: number): Promise<PreviewMessage> {
    try {
      const place = (await server.placeOf(file, line))[this.view];
      if (!place) return { text: 'This document has no presentation.' };
      const { origin } = new URL(place);
      // Under remote development this forwards the port.
      const outside = await env.asExternalUri(Uri.parse(origin));
      // A site does not work below a path such as code-server's /proxy/4321/. The direct address may.
      if (outside.path.length > 1) return { address: place };
      return { address: outside.toString().replace(/\/$/, '') + place.slice(origin.length) };
    } catch (error) {
      return { text: error instanceof Error ? error.message : String(error) };
    }
  }
}
