import { existsSync } from 'node:fs';
import { isDeepStrictEqual } from 'node:util';
import type { ViteDevServer } from 'vite';
import type { Project } from '../config/project.ts';
import { formatProblems } from '../input/format-problems.ts';
import { digestOf } from '../model/html.ts';
import { PluginError } from '../plugins/plugin-error.ts';
import type { Problem } from '../problems/problem.ts';
import { Compiler } from '../build/compiler.ts';
import { discover } from '../build/discover.ts';
import { documentExtension } from '../site/urls.ts';
import { type History, readHistory } from '../build/git.ts';
import { type LoadOptions, loadSite } from '../build/load.ts';
import type { Document, Entry, Site } from '../site/model.ts';
import type { Plan } from '../site/plan.ts';
import { planOf } from '../build/plan-of.ts';
import { isInside } from '../input/project-files.ts';
import { CatchUp } from './catch-up.ts';
import { serveLiveFile } from './live-files.ts';
import { invalidate, LiveModules } from './live-modules.ts';
import { beforeEndOfBody, LivePages } from './live-pages.ts';
import { entryPattern, documentScriptPattern, mdxModuleSource } from '../astro/mdx-module.ts';
import type { FinishedPage, RenderedPage } from '../astro/registry.ts';
import { problemsOfFailure } from './problems-of-failure.ts';
import { sizeOf, Snapshot } from './snapshot.ts';

/** Milliseconds between looks at the files, for changes that the watcher misses. A large site takes longer breaks. */
const lookInterval = 300;
/** Milliseconds for which an editor may leave a file away while it saves. */
const settleTime = 15;

/** Empty if the documents cannot be listed. Loading says what is wrong. */
interface Listing {
  plan?: Plan;
  entries?: Entry[];
}

const pathsOf = ({ entries }: Listing): string[] | undefined => entries?.map(({ file }) => file);

/** The site as `dev` shows it: loaded again on every change, with the files that a build would write. */
export class LiveSite {
  site: Promise<Site>;
  readonly modules = new LiveModules();
  readonly followers = new Map<string, (site: Site) => void>();
  /** Whether a document's pages show the findings of `check`. Only Lectern's own command can check. */
  isChecked: (project: Project, document: Document) => boolean = () => false;
  /** Changes a page before it is finished. A room adds its script. */
  amend: (html: string, page: RenderedPage) => string = (html) => html;
  private readonly project: Project;
  private readonly options: LoadOptions;
  private readonly compiler = new Compiler(true);
  private readonly history: Promise<History>;
  private readonly pages = new LivePages();
  private readonly catchUp = new CatchUp();
  private readonly inputs = new Snapshot();
  /** The documents at the start of the last load. */
  private listing: Listing = {};
  private watched = new Set<string>();
  private isLoading = false;
  /** The last site that could be loaded. */
  private loaded?: Site;
  private server?: ViteDevServer;
  private timer?: NodeJS.Timeout;
  private rehearsal?: NodeJS.Timeout;
  private loadFailure: Problem[] = [];
  private configFailure: Problem[] = [];
  private printed = '';

  /** The first load waits until the project is `ready`. */
  constructor(project: Project, options: LoadOptions, ready: Promise<void>) {
    this.project = project;
    this.options = options;
    this.history = readHistory(project.contentRoot);
    this.site = this.load(
      {},
      ready.then(() => undefined),
    );
  }

  finish(page: RenderedPage): FinishedPage {
    const amended = { ...page, html: this.amend(page.html, page) };
    const { html, isHeld } = this.pages.finish(amended, [...this.configFailure, ...this.loadFailure], (document) =>
      this.isChecked(this.project, document),
    );
    const isCurrent = !this.isLoading && page.site === this.loaded;
    return { html: beforeEndOfBody(html, this.catchUp.scriptFor(this.project.base, isCurrent)), isHeld };
  }

  /** Gets ready for the first save, which is likely to be of the first document that is looked at. */
  prepareFor({ file }: Document): void {
    // The page and its files are served first.
    this.rehearsal ??= setTimeout(() => void this.compiler.rehearse(file).catch(() => undefined), 1000).unref();
  }

  /** Shows over each page why the config that was saved is not the one in use. */
  showConfigFailure(problems: Problem[]): void {
    this.configFailure = problems;
    this.catchUp.announceChange(this.server);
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
      if (event === 'change' && this.followSave(file)) return;
      const isDocument = isInside(project.contentRoot, file) && documentExtension.test(file);
      if (isDocument || this.inputs.has(file)) this.lookIn(settleTime);
    });
    this.catchUp.attach(server);
    server.middlewares.use((request, response, next) => {
      serveLiveFile(request, response, project, this.site, this.pages).then((served) => served || next(), next);
    });
    this.lookIn(lookInterval);
  }

  close(): void {
    this.server = undefined;
    clearTimeout(this.timer);
    clearTimeout(this.rehearsal);
  }

  private lookIn(milliseconds: number): void {
    clearTimeout(this.timer);
    if (this.server) this.timer = setTimeout(() => void this.look(), milliseconds).unref();
  }

  private async look(): Promise<void> {
    if (this.isLoading) return this.lookIn(settleTime);
    const start = performance.now();
    const plan = await planOf(this.project).catch(() => undefined);
    // A save may have come while a new plan was read.
    if (this.isLoading) return this.lookIn(settleTime);
    // It can fail only while the server closes.
    if (this.server) this.modules.refresh(this.server).catch(() => undefined);
    const [changed, listing] = [this.inputs.takeChanges(), plan ? this.list(plan) : {}];
    this.lookIn(Math.max(lookInterval, 30 * (performance.now() - start)));
    if (changed.length || !isDeepStrictEqual(pathsOf(listing), pathsOf(this.listing))) this.update(changed, listing);
  }

  /**
   * Follows a plain save without a look at all the other files, and returns whether it did. A file that is gone or
   * empty may be in the middle of one.
   */
  private followSave(file: string): boolean {
    if (this.isLoading || !this.inputs.has(file) || !sizeOf(file)) return false;
    const changed = this.inputs.takeChanges([file]);
    if (changed.length) this.update(changed, this.listing);
    return true;
  }

  private update(changed: string[], listing: Listing): void {
    // After a failure, the compiler's results may be older than the last look.
    if (!this.loadFailure.length) this.compiler.onlyChanged(changed);
    this.site = this.load(
      listing,
      this.site.catch(() => undefined),
    );
    this.site.then((site) => this.followers.forEach((follow) => follow(site))).catch(() => undefined);
    // The browser's request waits for the new site, so both get ready at once.
    this.catchUp.announceChange(this.server);
  }

  /** If the site cannot be loaded, the `previous` one stays, under a message. */
  private async load(listing: Listing, previous: Promise<Site | undefined>): Promise<Site> {
    this.isLoading = true;
    const startedAt = Date.now();
    this.listing = listing;
    const { project, compiler, history } = this;
    const before = await previous;
    // The message to the browser goes out before the work blocks this thread.
    await new Promise(setImmediate);
    try {
      const plan = await planOf(project);
      if (listing.plan !== plan) this.listing = this.list(plan);
      const { entries } = this.listing;
      const site = await loadSite(project, { ...this.options, compiler, history, entries });
      this.inputs.follow(site.inputs, startedAt);
      this.loaded = site;
      this.loadFailure = [];
      this.print(site.problems);
      this.watch(site);
      const stale = staleModules(site, before);
      if (this.server && stale) invalidate(this.server, (id) => stale.test(id));
      return site;
    } catch (error) {
      this.loadFailure = problemsOfFailure(error, project.contentRoot);
      for (const file of [...(pathsOf(this.listing) ?? []), project.config.logo]) if (file) this.inputs.add(file);
      if (error instanceof PluginError) for (const file of error.files) this.inputs.add(file, startedAt);
      this.print(this.loadFailure);
      if (before) return before;
      throw error;
    } finally {
      this.isLoading = false;
    }
  }

  private list(plan: Plan): Listing {
    try {
      return { plan, entries: discover(this.project, plan) };
    } catch {
      return {};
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

  private print(problems: Problem[]): void {
    const text = formatProblems(problems);
    if (text !== this.printed) process.stderr.write(text ? `\n${text}\n` : 'No problems.\n');
    this.printed = text;
  }
}

/** The ids of the modules that a new site outdates, if any. */
function staleModules(site: Site, before: Site | undefined): RegExp | undefined {
  const withModules = ({ documents }: Site): Document[] => documents.filter(({ mdxModule }) => mdxModule);
  const [now, old] = [withModules(site), before && withModules(before)];
  if (old?.length !== now.length || now.some(({ route }, index) => route !== old[index]!.route))
    return documentScriptPattern;
  const edited = [...now.keys()].filter((index) => digestOf(now[index]!.html) !== digestOf(old[index]!.html));
  if (edited.some((index) => mdxModuleSource(now[index]!) !== mdxModuleSource(old[index]!)))
    return documentScriptPattern;
  return edited.length ? entryPattern : undefined;
}
