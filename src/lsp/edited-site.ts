import { Compiler } from '../build/compiler.ts';
import { discover } from '../build/discover.ts';
import { planOf } from '../build/plan-of.ts';
import { loadForBuild, type Subject } from '../check/build-anyway.ts';
import { configFileIn } from '../config/site.ts';
import { Snapshot } from '../dev/snapshot.ts';
import { PluginError } from '../plugins/plugin-error.ts';
import { ContentError, messageOf, type Problem } from '../problems/problem.ts';
import type { Site } from '../site/model.ts';

/**
 * Reads the config in a folder as `check` does. It gives nothing if that config is not Lectern's. `inputs` gets each
 * path that the answer depends on.
 */
export type OpenSite = (root: string, inputs: Set<string>) => Promise<Subject | undefined>;

/** A site as the editor has it: with the unsaved text, and loaded again when someone asks after a change. */
export class EditedSite {
  /** The folder of its config. */
  readonly root: string;
  private readonly open: OpenSite;
  /** From the last config that could be read. */
  private subject?: Subject;
  private site?: Site;
  private compiler?: Compiler;
  private configFailure: Problem[] = [];
  private loadFailure: Problem[] = [];
  private readonly configInputs = new Snapshot();
  private readonly inputs = new Snapshot();
  /** The paths of the documents at the last look. */
  private listing = '';
  private isConfigStale = true;
  private isStale = true;
  private queue: Promise<unknown> = Promise.resolve();

  constructor(root: string, open: OpenSite) {
    this.root = root;
    this.open = open;
  }

  /** Why the config cannot be read, or the site cannot be loaded. */
  get failures(): Problem[] {
    return [...this.configFailure, ...this.loadFailure];
  }

  /** Notes that the text of some file has changed. */
  outdate(): void {
    this.isStale = true;
  }

  /** The compiled and linked site, with all edits so far. It is the same object until something changes. */
  current(): Promise<Site | undefined> {
    const loaded = this.queue.then(() => this.refresh());
    this.queue = loaded;
    return loaded;
  }

  /** Looks whether a file of the site has come, gone or changed on the disk. */
  async look(): Promise<boolean> {
    const hasNewConfig = this.configInputs.takeChanges().length > 0;
    const hasNewInput = this.inputs.takeChanges().length > 0;
    const hasNewListing = (await this.list()) !== this.listing;
    const hasChanged = hasNewConfig || hasNewInput || hasNewListing;
    this.isConfigStale ||= hasNewConfig;
    this.isStale ||= hasChanged;
    return hasChanged;
  }

  private async refresh(): Promise<Site | undefined> {
    if (this.isConfigStale) await this.readConfig();
    if (this.isStale) await this.load();
    return this.site;
  }

  private async readConfig(): Promise<void> {
    this.isConfigStale = false;
    this.isStale = true;
    const startedAt = Date.now();
    const inputs = new Set<string>();
    try {
      this.subject = await this.open(this.root, inputs);
      this.compiler = undefined;
      this.configFailure = [];
    } catch (error) {
      this.configFailure = this.problemsOf(error);
    }
    this.configInputs.follow(inputs, startedAt);
  }

  private async load(): Promise<void> {
    this.isStale = false;
    this.loadFailure = [];
    this.site = undefined;
    this.listing = await this.list();
    if (!this.subject) return;
    const startedAt = Date.now();
    try {
      this.compiler ??= new Compiler(true);
      // An editor shows no dates of commits, so git is not asked.
      const history = Promise.resolve({ updated: new Map<string, string>() });
      this.site = await loadForBuild(this.subject, { compiler: this.compiler, history });
      this.inputs.follow(this.site.inputs, startedAt);
    } catch (error) {
      this.loadFailure = this.problemsOf(error);
      const suspects = error instanceof PluginError ? error.files : this.loadFailure.map(({ file }) => file);
      for (const file of suspects) this.inputs.add(file, startedAt);
    }
  }

  private async list(): Promise<string> {
    if (!this.subject) return '';
    const { project } = this.subject;
    try {
      const entries = discover(project, await planOf(project));
      return entries.map(({ file }) => file).join('\n');
    } catch {
      return ''; // Loading says what is wrong.
    }
  }

  private problemsOf(error: unknown): Problem[] {
    if (error instanceof ContentError) return error.problems;
    const file = configFileIn(this.root) ?? this.root;
    return [{ file, line: 1, column: 1, rule: 'source', severity: 'error', message: messageOf(error) }];
  }
}
