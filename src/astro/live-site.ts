import { readFileSync } from 'node:fs';
import type { IncomingMessage, ServerResponse } from 'node:http';
import { join } from 'node:path';
import { stripVTControlCharacters } from 'node:util';
import type { HookParameters } from 'astro';
import { lookup } from 'mrmime';
import type { Project } from '../config/project.ts';
import { formatProblems } from '../problems/print.ts';
import { ContentError, messageOf, type Problem } from '../problems/problem.ts';
import { indexFiles, searchFolder } from '../search/build-index.ts';
import { clientFolder } from '../site/client-files.ts';
import { Compiler } from '../site/compiler.ts';
import { documentExtension } from '../site/discover.ts';
import { feedsOf } from '../site/feeds.ts';
import { readHistory } from '../site/git.ts';
import { type LoadOptions, loadSite } from '../site/load.ts';
import type { Site } from '../site/model.ts';
import { assetFolder, decode } from '../site/urls.ts';
import { isInside } from '../source/project-files.ts';
import { programSource } from './program.ts';

type Server = HookParameters<'astro:server:setup'>['server'];

/** The site as `dev` shows it: loaded again on every change, with the files that a build would write. */
export class LiveSite {
  site: Promise<Site>;
  private readonly load: () => Promise<Site>;
  private readonly indexes = new WeakMap<Site, ReturnType<typeof indexFiles>>();
  private failure: Problem[] = [];
  private printed = '';

  constructor(project: Project, options: LoadOptions) {
    const compiler = new Compiler(true);
    const history = readHistory(project.contentRoot);
    this.load = async () => {
      const site = await loadSite(project, { ...options, compiler, history });
      this.failure = [];
      this.print(site.problems);
      return site;
    };
    this.site = this.load();
    // Loading the compiler now makes the first save as quick as the later ones.
    void this.site.then(
      () => import('../site/compile-job.ts'),
      () => undefined,
    );
  }

  errors(site: Site): string {
    return stripVTControlCharacters(
      formatProblems([...this.failure, ...site.problems.filter(({ severity }) => severity === 'error')]),
    );
  }

  private print(problems: Problem[]): void {
    const text = formatProblems(problems);
    if (text !== this.printed) process.stderr.write(text ? `\n${text}\n` : 'No problems.\n');
    this.printed = text;
  }

  attach(server: Server, project: Project): void {
    let inputs = new Set<string>();
    const watch = (site: Site): void => {
      const added = [...site.inputs].filter(
        (file) => !inputs.has(file) && (project.file || !isInside(project.contentRoot, file)),
      );
      server.watcher.add(added);
      inputs = site.inputs;
    };
    server.watcher.add(project.file ?? project.contentRoot);
    void this.site.then(watch, () => undefined);

    const reload = (): void => {
      this.site = this.site.then(async (before) => {
        const site = await this.load().catch((error: unknown) => {
          const fix = 'Save a file to try again.';
          this.failure =
            error instanceof ContentError
              ? error.problems
              : [
                  {
                    file: project.contentRoot,
                    line: 1,
                    column: 1,
                    rule: 'source',
                    severity: 'error',
                    message: messageOf(error),
                    fix,
                  },
                ];
          this.print(this.failure);
          return before;
        });
        watch(site);
        if (programsOf(site) !== programsOf(before)) invalidatePrograms(server);
        return site;
      });
      // The browser's request waits for the new site, so both get ready at once.
      server.environments.client.hot.send({ type: 'full-reload' });
    };
    let timer: NodeJS.Timeout | undefined;
    server.watcher.on('all', (event, file) => {
      const isDocument =
        !project.file && isInside(project.contentRoot, file) && (documentExtension.test(file) || event === 'unlinkDir');
      if (!isDocument && !inputs.has(file)) return;
      clearTimeout(timer);
      timer = setTimeout(reload, 15);
    });
    const handle = (request: IncomingMessage, response: ServerResponse, next: (error?: unknown) => void): void =>
      void this.serve(request, response, project.base).then((served) => served || next(), next);
    server.middlewares.use(handle);
  }

  private async serve(request: IncomingMessage, response: ServerResponse, base: string): Promise<boolean> {
    const full = decode(new URL(request.url!, 'http://localhost').pathname);
    const path = full.slice(full.startsWith(base) ? base.length : 1);
    const [folder, ...rest] = path.split('/');
    let bytes: Uint8Array | string | undefined;
    if (folder === assetFolder) {
      const asset =
        rest.length === 1
          ? { file: join(clientFolder, rest[0]!.replace(/[^\w.-]/g, '')) }
          : (await this.site).assets.get(path);
      try {
        bytes = asset && ('file' in asset ? readFileSync(asset.file) : asset.bytes);
      } catch {
        return false;
      }
      response.setHeader('Cache-Control', 'max-age=31536000, immutable');
    } else if (folder === searchFolder) {
      const site = await this.site;
      if (!this.indexes.has(site)) this.indexes.set(site, indexFiles(site.documents));
      bytes = (await this.indexes.get(site)!).get(rest.join('/'));
    } else if (/^\w+\.(txt|xml)$/.test(path)) bytes = (await feedsOf(await this.site)).get(path);
    if (bytes === undefined) return false;
    response.setHeader('Content-Type', lookup(path) ?? 'application/octet-stream').end(bytes);
    return true;
  }
}

const programsOf = ({ documents }: Site): string =>
  documents
    .flatMap((each) => (each.program ? [each.route, programSource(each, 'page'), programSource(each, 'slides')] : []))
    .join('\0');

function invalidatePrograms(server: Server): void {
  for (const environment of Object.values(server.environments)) {
    for (const [id, module] of environment.moduleGraph.idToModuleMap)
      if (/virtual:lectern\/programs|\.lectern-(page|slides)\.mdx/.test(id))
        environment.moduleGraph.invalidateModule(module);
  }
}
