import type { Browser } from 'playwright-core';
import { serve, type StaticServer } from '../../browser/serve.ts';
import type { Runner } from '../../java/tools/runner.ts';
import type { Toolchain } from '../../java/tools/toolchain.ts';
import { WarmTools } from '../../java/tools/warm-tools.ts';
import { inTurn } from '../../snippets/execute.ts';
import type { Host } from '../build-anyway.ts';

/** The JVMs, the browser and its server, kept from one check to the next. Each starts when a check first needs it. */
export class KeptTools {
  private readonly java = new WarmTools();
  private server?: StaticServer & { base: string };
  private folder = '';
  private launched?: { browser: Browser; origin: string };

  /** The part of a host that lends them to one check. */
  lend(base: string, signal: AbortSignal): Pick<Host, 'serve' | 'javaTools' | 'browser' | 'signal'> {
    return {
      signal,
      serve: async (folder) => ({ origin: await this.originFor(folder, base), close: () => undefined }),
      javaTools: () => this.javaTools(signal),
      browser: (origin) => this.browserFor(origin),
    };
  }

  async closeTabs(): Promise<void> {
    const contexts = this.launched?.browser.contexts() ?? [];
    await Promise.allSettled(contexts.map((context) => context.close()));
  }

  private async javaTools(signal: AbortSignal): Promise<Toolchain> {
    const tools = await this.java.tools({ signal });
    const run: Runner['run'] = async (...program) => {
      const result = await inTurn(() => tools.runner.run(...program));
      // A run that was stopped says nothing about its snippet.
      signal.throwIfAborted();
      return result;
    };
    return { ...tools, runner: { run } };
  }

  /** The browser may connect to only one port, so the server stays, and its folder changes. */
  private async originFor(folder: string, base: string): Promise<string> {
    this.folder = folder;
    if (this.server?.base !== base) {
      this.server?.close();
      this.server = { ...(await serve(() => this.folder, base)), base };
    }
    return this.server.origin;
  }

  private async browserFor(origin: string): Promise<Browser> {
    if (this.launched?.origin === origin && this.launched.browser.isConnected()) return this.launched.browser;
    await this.launched?.browser.close();
    const { launchConfined } = await import('../../browser/confined.ts');
    this.launched = { browser: await launchConfined([origin]), origin };
    return this.launched.browser;
  }
}
