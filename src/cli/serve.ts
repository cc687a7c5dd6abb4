import { serveOnUsualPort } from '../browser/serve.ts';
import { Endpoint } from '../endpoint/endpoint.ts';
import { formatProblems } from '../input/format-problems.ts';
import { hasLiveBlocks, LiveRunner } from '../java/live/live-runner.ts';
import { count, displayPath } from '../problems/print.ts';
import { renderSite } from './build.ts';
import { openProject, type ProjectOptions } from './open-project.ts';
import { realPath } from './output.ts';

/** Builds the site into a scratch folder, and serves it with a runner for its Java until the process ends. */
export async function serve(path: string | undefined, options: ProjectOptions & { port?: number }): Promise<void> {
  const opened = await openProject(path, { ...options, defaultOutDir: realPath('dist') });
  const { file, contentRoot, base } = opened.project;
  const { site, folder } = await renderSite(opened);
  if (site.problems.length) console.error(formatProblems(site.problems));

  const endpoint = new Endpoint(new LiveRunner(() => Promise.resolve(site)));
  const { origin } = await serveOnUsualPort(folder, base, options.port, (request, response) =>
    endpoint.handle(request, response, base),
  );
  const advice = hasLiveBlocks(site)
    ? 'Open that address to run Java. Do not share it: its key lets a page run code on this machine.'
    : 'No code block is live. To run Java, set java.live in the config, or add "live" to a fence.';
  const serving = `Serving ${count(site.documents.length, 'page')} from ${displayPath(file ?? contentRoot)}`;
  console.log([serving, endpoint.siteLine(origin, base), advice, 'Press Ctrl-C to stop.'].join('\n'));
  await new Promise(() => undefined);
}
