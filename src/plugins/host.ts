import { hash } from 'node:crypto';
import { stateOfModule } from '../files/module-state.ts';
import { LimitedWorker, RunawayError } from '../limits/limited-worker.ts';
import { moreTimeAdvice } from '../limits/time-limit.ts';
import type { Content } from '../model/tree.ts';
import { displayPath } from '../problems/print.ts';
import { UsageError } from '../problems/problem.ts';
import { failureOf } from './failure.ts';
import type { Answer, Call, Description, Failure, ImportedFile, Job } from './protocol.ts';

const hosts = new Map<string, PluginHost>();

/** This thread's host for the plugins of the site in a folder. */
export function hostAt(root: string): PluginHost {
  const host = hosts.get(root) ?? new PluginHost(root);
  hosts.set(root, host);
  return host;
}

/** Runs the plugins of one site on a thread of their own, and knows the files that they have imported. */
class PluginHost {
  private readonly root: string;
  private readonly worker = new LimitedWorker<Job, Answer<unknown>, ImportedFile>('plugins/plugin-worker');
  private readonly imported = new Map<string, ImportedFile>();
  /** The directives and fences that have reached a limit. Each further use would take as long again. */
  private readonly runaways = new Map<string, Failure>();
  private modules: string[] = [];
  private hasFailed = false;

  constructor(root: string) {
    this.root = root;
  }

  /** Gets ready to load these modules. Node never runs a module twice, so after a change this takes a new thread. */
  async prepare(modules: string[]): Promise<void> {
    // The text that a plugin ran away on may have changed too.
    this.runaways.clear();
    const isEdited = [...this.imported.values()].some(({ file, state }) => stateOfModule(file) !== state);
    const isCurrent = !isEdited && !this.hasFailed && modules.join() === this.modules.join();
    if (isCurrent) return;
    await this.worker.stop();
    this.imported.clear();
    this.modules = modules;
    this.hasFailed = false;
  }

  async describe(module: string): Promise<Answer<Description>> {
    const answer = await this.ask<Description>({ root: this.root, module });
    if ('failure' in answer) this.hasFailed = true;
    return answer;
  }

  async call(module: string, call: Call): Promise<Answer<Content[]>> {
    const subject = `${call.kind} ${call.name}`;
    const earlier = this.runaways.get(subject);
    if (earlier) return { failure: { ...earlier, reason: `at an earlier use, ${earlier.reason}` } };
    const answer = await this.ask<Content[]>({ root: this.root, module, call });
    if ('failure' in answer && answer.failure.isRunaway) this.runaways.set(subject, answer.failure);
    return answer;
  }

  /** Every file that the plugins have imported, or tried to. */
  files(): string[] {
    return [...this.imported.keys()];
  }

  /** A hash of the files that were imported along with the plugins. */
  key(): string {
    const early = [...this.imported.values()].filter(({ isLate }) => !isLate);
    const states = early.map(({ file, state }) => `${file} ${state}`);
    return hash('sha1', states.sort().join('\n'));
  }

  /** The files that the plugins' functions have imported since, which the key does not cover. */
  lateFiles(): ImportedFile[] {
    return [...this.imported.values()].filter(({ isLate }) => isLate);
  }

  private async ask<Value>(job: Job): Promise<Answer<Value>> {
    const note = (imported: ImportedFile): void => {
      if (!this.imported.has(imported.file)) this.imported.set(imported.file, imported);
    };
    try {
      return (await this.worker.run(job, note)) as Answer<Value>;
    } catch (error) {
      if (error instanceof UsageError) throw error;
      if (error instanceof RunawayError) return { failure: { reason: `it ${error.message}.`, isRunaway: true } };
      // Such as an error in a timer, which has ended the thread.
      return { failure: await failureOf(error, this.files()) };
    }
  }
}

/** What to do about a failure. `otherwise` starts the advice for an error that the plugin threw, as in "Fix the plugin". */
export function fixFor({ fix, place, isRunaway }: Failure, otherwise: string): string {
  if (isRunaway) return `Look in the plugin for a loop or an await that does not end. ${moreTimeAdvice}`;
  return fix ?? `${otherwise}${place ? ` at ${displayPath(place)}` : ''}.`;
}
