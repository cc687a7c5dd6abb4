import { existsSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { readMarker } from '../files/marker.ts';
import { displayPath } from '../problems/print.ts';
import { UsageError } from '../problems/problem.ts';
import { urlOf } from '../site/urls.ts';
import { findConfig, outDirOf } from './load-config.ts';
import { serveOnUsualPort } from '../browser/serve.ts';

/** A site that is built already can be served although its config is broken. */
async function configuredOutDir(): Promise<string | undefined> {
  const found = await findConfig(process.cwd()).catch(() => undefined);
  return found && outDirOf(found);
}

export async function preview(options: { out?: string; port?: number }): Promise<void> {
  const folder = resolve(options.out ?? (await configuredOutDir()) ?? 'dist');
  if (!existsSync(join(folder, 'index.html')))
    throw new UsageError(
      `There is no built site in ${displayPath(folder)}. Run "lectern build" first, or choose the folder with --out.`,
    );
  const base = readMarker(folder)?.base ?? '/';
  const { origin } = await serveOnUsualPort(folder, base, options.port);
  console.log(`Serving ${displayPath(folder)} at ${origin}${urlOf(base, '')}\nPress Ctrl-C to stop.`);
  await new Promise(() => undefined);
}
