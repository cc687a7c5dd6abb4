// Publishes the problems of the open files after each change, and offers their quick fixes.
import { setTimeout as sleep } from 'node:timers/promises';
import { isDeepStrictEqual } from 'node:util';
import {
  type CodeAction,
  CodeActionKind,
  type CodeActionParams,
  type Diagnostic,
  MessageType,
  ShowMessageNotification,
  type ShowMessageParams,
} from 'vscode-languageserver/node';
import { Snapshot } from '../dev/snapshot.ts';
import { readLines } from '../input/load.ts';
import { displayPath } from '../problems/print.ts';
import { hidePasswords } from '../problems/passwords.ts';
import { messageOf, type Problem } from '../problems/problem.ts';
import { asReported, type Collected, collectProblems } from './collect-problems.ts';
import type { Server, StartFeature } from './feature.ts';
import { javaProblems } from './java/problems.ts';
import { fileOf } from './open-files.ts';
import { lineEndOf } from './text-edits.ts';
import { type QuickFix, quickFixesOf, toDiagnostic } from './to-diagnostic.ts';
import type { SiteFile } from './workspace.ts';

/** Milliseconds in which edits that belong together, such as a paste and its indentation, have all arrived. */
const settleTime = 20;
/** Milliseconds after which the other problems no longer wait for javac's. */
const patience = 400;

/** What the editor shows for one file. */
interface Shown {
  uri: string;
  version?: number;
  lines: string[];
  entries: { problem: Problem; diagnostic: Diagnostic; fixes: QuickFix[] }[];
}

export const diagnostics: StartFeature = (server) => {
  const { connection, workspace, java, baseline } = server;
  const publisher = new Publisher(server);
  workspace.followers.push(() => publisher.update());
  const baselineState = new Snapshot();
  if (baseline) baselineState.add(baseline);
  workspace.lookouts.push(
    () => java.look(),
    () => baselineState.takeChanges().length > 0,
  );

  // It is not among the capabilities, since an editor that both asks and listens shows each problem twice.
  connection.languages.diagnostics.on(async ({ textDocument }) => {
    const shown = await publisher.settled(fileOf(textDocument.uri) ?? '');
    return { kind: 'full', items: shown?.entries.map(({ diagnostic }) => diagnostic) ?? [] };
  });
  return { actions: async (at, asked) => quickFixes(await publisher.settled(at.file), at, asked) };
};

function quickFixes(shown: Shown | undefined, { text }: SiteFile, { range, context }: CodeActionParams): CodeAction[] {
  if (!shown || (context.only && !context.only.includes(CodeActionKind.QuickFix))) return [];
  const isAsked = ({ range: { start } }: Diagnostic): boolean =>
    range.start.line <= start.line && start.line <= range.end.line;
  return shown.entries
    .filter(({ diagnostic }) => isAsked(diagnostic))
    .flatMap(({ diagnostic, fixes }) =>
      fixes.map(({ title, edit }) => ({
        title,
        kind: CodeActionKind.QuickFix,
        diagnostics: [diagnostic],
        isPreferred: fixes.length === 1,
        edit: { changes: { [text.uri]: [{ ...edit, newText: edit.newText.replaceAll('\n', lineEndOf(text)) }] } },
      })),
    );
}

/** Checks one state of the files at a time, and publishes nothing about a state that is over. */
class Publisher {
  private readonly server: Server;
  private readonly shown = new Map<string, Shown>();
  /** The troubles that the author has been told of, for as long as they last. */
  private told = new Set<string>();
  private isStale = false;
  private working?: Promise<void>;

  constructor(server: Server) {
    this.server = server;
  }

  update(): void {
    this.isStale = true;
    this.working ??= this.work();
  }

  /** What is shown for a file once all changes so far are checked. */
  async settled(file: string): Promise<Shown | undefined> {
    await this.working;
    return this.shown.get(file);
  }

  private async work(): Promise<void> {
    while (this.isStale) {
      await sleep(settleTime);
      this.isStale = false;
      await this.check().catch((error: unknown) => console.error(error));
    }
    this.working = undefined;
  }

  private async check(): Promise<void> {
    const collected = await collectProblems(this.server.workspace);
    const troubles = new Set(collected.failures.slice(0, 1).map(describeFailure));
    const publish = (java: Problem[], isFinal: boolean): void => {
      if (this.isStale) return;
      const problems = [...collected.failures, ...this.reported([...collected.problems, ...java], troubles)];
      this.publish(collected.files, problems, isFinal);
    };

    const early = setTimeout(() => publish(this.standingJavaProblems(), false), patience);
    const java = await this.checkJava(collected, troubles);
    clearTimeout(early);
    publish(java, true);
    if (!this.isStale) this.tell(troubles);
  }

  private async checkJava({ documents }: Collected, troubles: Set<string>): Promise<Problem[]> {
    const problems: Problem[] = [];
    for (const [document, site] of documents) {
      if (this.isStale) break;
      try {
        problems.push(...(await javaProblems(document, site, this.server.java)));
      } catch (error) {
        troubles.add(messageOf(error));
      }
    }
    return problems;
  }

  private reported(problems: Problem[], troubles: Set<string>): Problem[] {
    try {
      return asReported(problems, this.server.baseline);
    } catch (error) {
      troubles.add(messageOf(error));
      return asReported(problems);
    }
  }

  /** The last problems of Java whose lines are as they were. They stay until javac has answered again. */
  private standingJavaProblems(): Problem[] {
    return [...this.shown].flatMap(([file, { lines, entries }]) => {
      const now = readLines(file);
      const problems = entries.map(({ problem }) => problem);
      return problems.filter(({ rule, line }) => rule === 'java' && now[line - 1] === lines[line - 1]);
    });
  }

  /** The final word on each new version of an open file is always sent. Otherwise, only a change is. */
  private publish(open: string[], problems: Problem[], isFinal: boolean): void {
    const { connection, workspace } = this.server;
    const byFile = Map.groupBy(problems, ({ file }) => file);
    for (const file of new Set([...open, ...byFile.keys(), ...this.shown.keys()])) {
      const lines = readLines(file);
      const entries = (byFile.get(file) ?? []).map((problem) => ({
        problem,
        diagnostic: toDiagnostic(problem, lines),
        fixes: quickFixesOf(problem, lines),
      }));
      const before = this.shown.get(file);
      const version = workspace.files.get(file)?.version;
      const uri = version === undefined && before ? before.uri : workspace.files.uriOf(file);
      const diagnostics = entries.map(({ diagnostic }) => diagnostic);
      const hasChanged = !isDeepStrictEqual(diagnostics, before?.entries.map(({ diagnostic }) => diagnostic) ?? []);
      const isAwaited = isFinal && open.includes(file) && version !== before?.version;
      if (hasChanged || isAwaited) void connection.sendDiagnostics({ uri, version, diagnostics });

      if (entries.length === 0 && !open.includes(file)) this.shown.delete(file);
      else this.shown.set(file, { uri, version: isFinal ? version : undefined, lines, entries });
    }
  }

  private tell(troubles: Set<string>): void {
    for (const trouble of troubles) {
      if (this.told.has(trouble)) continue;
      const params: ShowMessageParams = { type: MessageType.Warning, message: hidePasswords(trouble) };
      void this.server.connection.sendNotification(ShowMessageNotification.type, params);
    }
    this.told = troubles;
  }
}

function describeFailure({ file, line, column, message, fix = '' }: Problem): string {
  return `${displayPath(file)}:${line}:${column} ${message} ${fix}`.trim();
}
