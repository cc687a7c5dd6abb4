import { setTimeout as sleep } from 'node:timers/promises';
import type { Plugin } from 'vite';
import { Checker } from '../check/watch/checker.ts';
import type { Project } from '../config/project.ts';
import type { Findings } from '../dev/findings/finding.ts';
import { toFinding } from '../dev/findings/to-finding.ts';
import { Viewers } from '../dev/findings/viewers.ts';
import { breaksDocument, problemsOf } from '../dev/live-pages.ts';
import type { LiveSite } from '../dev/live-site.ts';
import { sortProblems } from '../problems/print.ts';
import type { Document, Site } from '../site/model.ts';
import { decode, routeOfAddress } from '../site/urls.ts';
import { checkInStages, type Result } from './dev-check-stages.ts';
import { showingPlugin } from './dev-requests.ts';
import { Terminal } from './dev-check-terminal.ts';

/** Milliseconds for which the page has the processor to itself after a save. */
const headStart = 150;

export interface DevCheckOptions {
  check?: boolean;
  dialect?: string;
}

/** Checks the documents on show under `dev`, and tells their pages and the terminal. It outlasts a change of config. */
export class DevChecks {
  private readonly path: string | undefined;
  private readonly options: DevCheckOptions;
  private readonly checker = new Checker({ changed: () => this.outdate(), isQuiet: true });
  private readonly viewers = new Viewers();
  private readonly terminal = new Terminal();
  /** The files of the documents that the author has opened, the latest first. No others are ever checked. */
  private opened: string[] = [];
  /** By the document's file. A save empties it. */
  private readonly results = new Map<string, Result>();
  private running?: { stop: AbortController; file?: string };
  private live?: LiveSite;
  private site?: Site;
  private origin = '';

  constructor(path: string | undefined, options: DevCheckOptions) {
    this.path = path;
    this.options = options;
  }

  /** Whether the flag or `java.live` asks for checks: of a document, or of the site as a whole. */
  isOn({ config }: Project, document?: Document): boolean {
    return Boolean(this.options.check || (document?.frontMatter.java?.live ?? config.java.live));
  }

  plugins({ base }: Project): Plugin[] {
    return [
      showingPlugin(base, { site: () => this.live?.site, opened: (path) => this.open(path) }),
      { name: 'lectern:findings', configureServer: (server) => this.viewers.listen(server, () => this.join()) },
    ];
  }

  /** Follows the site of a new server. */
  follow(live: LiveSite): void {
    this.live = live;
    live.isChecked = (project, document) => this.isOn(project, document);
    const loaded = (site: Site): void => {
      this.site = site;
      this.checker.skipChanges();
      this.outdate();
    };
    live.followers.set('lectern:checks', loaded);
    live.site.then(loaded, () => undefined);
  }

  /** Takes the address that the command has printed. */
  listensAt(origin: string): void {
    this.origin = origin;
  }

  private open(path: string): void {
    const file = this.checkedAt(path)?.file;
    if (!file) return;
    this.opened = [file, ...this.opened.filter((each) => each !== file)];
    if (this.running?.file !== file && !this.results.get(file)?.isComplete) this.restart();
  }

  private join(): void {
    this.tellViewers();
    if (!this.running) this.restart();
  }

  private outdate(): void {
    this.results.clear();
    this.tellViewers();
    this.restart();
  }

  private restart(): void {
    this.running?.stop.abort();
    const running = { stop: new AbortController() };
    this.running = running;
    void this.checkAllOnShow(running).finally(() => {
      if (this.running === running) this.running = undefined;
    });
  }

  private async checkAllOnShow(running: NonNullable<DevChecks['running']>): Promise<void> {
    const { signal } = running.stop;
    await sleep(headStart);
    while (!signal.aborted) {
      const { site } = this;
      const document = this.onShow().find(({ file }) => !this.results.get(file)?.isComplete);
      if (!site || !document) return;
      running.file = document.file;
      const job = { path: this.path, flags: { dialect: this.options.dialect }, document: document.file };
      for await (const result of checkInStages(this.checker, job, site, document, signal)) {
        this.results.set(document.file, result);
        this.terminal.print(result, document, site);
        this.tellViewers();
      }
    }
  }

  /** The document that was opened last, and those that are still open. A broken one waits until it is fixed. */
  private onShow(): Document[] {
    const { site } = this;
    if (!site) return [];
    const stillOpen = new Set(this.viewers.shownPaths.map((path) => this.checkedAt(path)?.file));
    return this.opened
      .filter((file, index) => index === 0 || stillOpen.has(file))
      .flatMap((file) => site.documents.find((document) => document.file === file) ?? [])
      .filter((document) => this.isOn(site.project, document) && !isBroken(document, site));
  }

  /** The document at the path of an address, if it is one to check. */
  private checkedAt(path: string): Document | undefined {
    if (!this.site) return undefined;
    const { project, routes } = this.site;
    const route = routes.get(routeOfAddress(decode(path).slice(project.base.length - 1)));
    if (!route || !('document' in route)) return undefined;
    const document = route.document.original ?? route.document;
    return this.isOn(project, document) ? document : undefined;
  }

  private tellViewers(): void {
    this.viewers.tell((path) => this.findingsAt(path));
  }

  private findingsAt(path: string): Findings {
    const { site } = this;
    const document = this.checkedAt(path);
    // The page then shows an earlier version, under a message of its own.
    if (!site || !document || isBroken(document, site)) return { list: [], notices: [] };
    const { problems = [], notices = [] } = this.results.get(document.file) ?? {};
    const list = sortProblems([...problemsOf(document, site), ...problems]).map((each) => toFinding(each, document));
    if (this.opened.includes(document.file)) return { list, notices };
    return { list, notices: [`To have this document checked, open it yourself at ${this.origin}${document.url}`] };
  }
}

const isBroken = (document: Document, site: Site): boolean => problemsOf(document, site).some(breaksDocument);
