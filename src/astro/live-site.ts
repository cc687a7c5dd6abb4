import { existsSync } from 'node:fs';
import { stripVTControlCharacters } from 'node:util';
import type { ViteDevServer } from 'vite';
import type { Project } from '../config/project.ts';
import { formatProblems } from '../input/format-problems.ts';
import type { Problem } from '../problems/problem.ts';
import { Compiler } from '../build/compiler.ts';
import { discover } from '../build/discover.ts';
import { documentExtension } from '../site/urls.ts';
import { type History, readHistory } from '../build/git.ts';
import { type LoadOptions, loadSite } from '../build/load.ts';
import type { Site } from '../site/model.ts';
import { isInside } from '../input/project-files.ts';
import { problemsOfFailure } from './blame.ts';
import { serveLiveFile } from './live-files.ts';
import { invalidate, LiveModules } from './live-modules.ts';
import { programPattern, programSource } from './program.ts';
import { Snapshot } from './snapshot.ts';

/** Milliseconds between looks at the files, for changes that the watcher misses. A large site takes longer breaks. */
const lookInterval = 300;
/** Milliseconds for which an editor may leave a file away while it saves. */
const settleTime = 15;

/** The site as `dev` shows it: loaded again on every change, with the files that a build would write. */
export class LiveSite {
  site: Promise<Site>;
  readonly modules = new LiveModules();
  readonly followers = new Map<string, (site: Site) => void>();
  private readonly project: Project;
  private readonly options: LoadOptions;
  private readonly compiler = new Compiler(true);
  private readonly history: Promise<History>;
  private readonly inputs = new Snapshot();
  /** The documents' paths at the start of the last load. */
  private listing = '';
  private watched = new Set<string>();
  private isLoading = false;
  private server?: ViteDevServer;
  private timer?: NodeJS.Timeout;
  private loadFailure: Problem[] = [];
  private configFailure: Problem[] = [];
  private printed = '';

  /** The first load waits until the project is `ready`. */
  constructor(project: Project, options: LoadOptions, ready: Promise<void>) {
    this.project = project;
    this.options = options;
    this.history = readHistory(project.contentRoot);
    this.site = this.load(ready.then(() => undefined));
    // Loading the compiler now makes the first save as quick as the later ones.
    void this.site.then(
      () => import('../build/compile-job.ts'),
      () => undefined,
    );
  }

  errors(site: Site): string {
    const errors = site.problems.filter(({ severity }) => severity === 'error');
    return stripVTControlCharacters(formatProblems([...this.configFailure, ...this.loadFailure, ...errors]));
  }

  /** Shows over each page why the config that was saved is not the one in use. */
  showConfigFailure(problems: Problem[]): void {
    this.configFailure = problems;
    this.reloadBrowser();
  }

  attach(server: ViteDevServer): void {
    const { project } = this;
    this.server = server;
    server.watcher.add(project.file ?? project.contentRoot);
    void this.site.then(
      (site) => this.watch(site),
      () => undefined,
    );
    server.watcher.on('all', (event, file) => {
      if (event === 'change') this.modules.seen(file);
      const isDocument = isInside(project.contentRoot, file) && documentExtension.test(file);
      if (isDocument || this.inputs.has(file)) this.lookIn(settleTime);
    });
    server.middlewares.use((request, response, next) => {
      serveLiveFile(request, response, project, this.site).then((served) => served || next(), next);
    });
    this.lookIn(lookInterval);
  }

  close(): void {
    this.server = undefined;
    clearTimeout(this.timer);
  }

  private lookIn(milliseconds: number): void {
    clearTimeout(this.timer);
    if (this.server) this.timer = setTimeout(() => this.look(), milliseconds).unref();
  }

  private look(): void {
    if (this.isLoading) return this.lookIn(settleTime);
    const start = performance.now();
    // It can fail only while the server closes.
    if (this.server) this.modules.refresh(this.server).catch(() => undefined);
    const hasNewContent = this.inputs.takeChanges().length > 0 || this.list() !== this.listing;
    this.lookIn(Math.max(lookInterval, 30 * (performance.now() - start)));
    if (!hasNewContent) return;
    this.site = this.load(this.site.catch(() => undefined));
    this.site.then((site) => this.followers.forEach((follow) => follow(site))).catch(() => undefined);
    // The browser's request waits for the new site, so both get ready at once.
    this.reloadBrowser();
  }

  /** If the site cannot be loaded, the `previous` one stays, under a message. */
  private async load(previous?: Promise<Site | undefined>): Promise<Site> {
    this.isLoading = true;
    const startedAt = Date.now();
    this.listing = this.list();
    const { project, compiler, history } = this;
    const before = await previous;
    try {
      const site = await loadSite(project, { ...this.options, compiler, history });
      this.inputs.follow(site.inputs, startedAt);
      this.loadFailure = [];
      this.print(site.problems);
      this.watch(site);
      if (this.server && (!before || programsOf(site) !== programsOf(before)))
        invalidate(this.server, (id) => programPattern.test(id));
      return site;
    } catch (error) {
      this.loadFailure = problemsOfFailure(error, project.contentRoot);
      for (const file of [...this.listing.split('\0'), project.config.logo]) if (file) this.inputs.add(file);
      this.print(this.loadFailure);
      if (before) return before;
      throw error;
    } finally {
      this.isLoading = false;
    }
  }

  private list(): string {
    try {
      return discover(this.project)
        .map(({ file }) => file)
        .join('\0');
    } catch {
      return '\0'; // Loading says what is wrong.
    }
  }

  /** Asks Vite for events on the inputs outside the content folder. */
  private watch({ inputs }: Site): void {
    const { file, contentRoot } = this.project;
    if (!this.server) return;
    const outside = [...inputs].filter((input) => (file || !isInside(contentRoot, input)) && existsSync(input));
    this.server.watcher.add(outside.filter((input) => !this.watched.has(input)));
    this.watched = new Set(outside);
  }

  private reloadBrowser(): void {
    this.server?.environments.client.hot.send({ type: 'full-reload' });
  }

  private print(problems: Problem[]): void {
    const text = formatProblems(problems);
    if (text !== this.printed) process.stderr.write(text ? `\n${text}\n` : 'No problems.\n');
    this.printed = text;
  }
}

const programsOf = ({ documents }: Site): string =>
  documents
    .flatMap((each) => (each.program ? [each.route, programSource(each, 'page'), programSource(each, 'slides')] : []))
    .join('\0');
