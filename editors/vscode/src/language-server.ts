import { type LogOutputChannel, Uri, window } from 'vscode';
import { LanguageClient } from 'vscode-languageclient/node';
import { documentExtensions, type Site } from './find-site.ts';
import { whyNotStart } from './why-not-start.ts';

/** The `lectern lsp` of the site that the author works in. Moving to another site replaces it. */
export class LanguageServer {
  private readonly output: LogOutputChannel;
  private running?: { root: string; client?: LanguageClient };
  private queue = Promise.resolve();

  constructor(output: LogOutputChannel) {
    this.output = output;
  }

  serve(site: Required<Site>): Promise<void> {
    return this.inTurn(async () => {
      if (this.running?.root === site.root) return;
      await this.stopNow();
      const obstacle = await whyNotStart(site);
      this.running = { root: site.root, client: obstacle ? undefined : this.clientFor(site) };
      if (obstacle) void window.showErrorMessage(obstacle);
      await this.running.client?.start();
    });
  }

  stop(): Promise<void> {
    return this.inTurn(() => this.stopNow());
  }

  private async stopNow(): Promise<void> {
    const client = this.running?.client;
    this.running = undefined;
    if (client?.isRunning()) await client.dispose();
  }

  /** The client itself tells the author of a server that does not start. */
  private inTurn(work: () => Promise<void>): Promise<void> {
    this.queue = this.queue.then(work).catch((error: unknown) => this.output.error(String(error)));
    return this.queue;
  }

  private clientFor({ root, lectern }: Required<Site>): LanguageClient {
    const server = { command: lectern.node, args: [lectern.script, 'lsp', '--stdio'], options: { cwd: root } };
    // By name and not by language: without an extension for MDX, such a file is plain text.
    const pattern = { baseUri: Uri.file(root).toString(), pattern: `**/*.{${documentExtensions.join()}}` };
    return new LanguageClient('lectern', 'Lectern', server, {
      documentSelector: [{ scheme: 'file', pattern }],
      outputChannel: this.output,
    });
  }
}
