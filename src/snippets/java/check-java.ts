import type { Snippet } from '../../model/snippet.ts';
import { displayPath, sortProblems } from '../../problems/print.ts';
import type { Problem } from '../../problems/problem.ts';
import { checkDocument, type Findings, type JavaDocument } from './check-document.ts';
import { prepareClassPath, type ClassPath } from './class-path.ts';
import { readOriginals, rewriteFences } from './rewrite-fences.ts';
import { hash } from './tools/cache.ts';
import { findJdk, requireVersion } from './tools/jdk.ts';
import { withToolchain } from './tools/toolchain.ts';

export type { JavaDocument };

export interface JavaOptions {
  /** Rewrite `output` and `trace` fences from the real run, instead of reporting that they differ. */
  fix: boolean;
  progress?: (done: number, total: number) => void;
  /** The documents whose shared classes' errors this run reports. Of several shards, one does so for all. */
  sharedClassesOf: JavaDocument[];
}

export interface JavaReport {
  problems: Problem[];
  /** `compiled` counts the snippets given to javac, whatever it said. Results from the cache count too. */
  snippets: { total: number; compiled: number; ran: number; skipped: number };
}

const isChecked = (snippet: Snippet): boolean => snippet.options.skip === undefined;

/** The `java` rule. Throws a `UsageError` if there is something to compile and no JDK that can. */
export async function checkJava(documents: JavaDocument[], options: JavaOptions): Promise<JavaReport> {
  const all = documents.flatMap((document) => document.snippets);
  const originals = options.fix ? readOriginals(all) : undefined;
  const total = all.filter(isChecked).length;
  const findings: Findings = { problems: [], rewrites: [], compiled: 0, ran: 0 };
  const answered = options.sharedClassesOf.filter(({ snippets }) => snippets.some(isChecked));
  if (total > 0 || answered.length > 0) {
    const jdk = await findJdk();
    const work = documents.filter(({ snippets }) => snippets.some(isChecked));
    for (const { settings, snippets } of work) {
      for (const { location, options: own } of snippets.filter(isChecked)) {
        const release = own.release ?? settings.release ?? jdk.version;
        requireVersion(jdk, release, `The Java ${release} snippet at ${displayPath(location.file)}:${location.line}`);
      }
    }
    await withToolchain(jdk, async (tools) => {
      const classPaths = new Map<string, ClassPath>();
      const keyOf = ({ settings }: JavaDocument): string => hash({ ...settings, imports: [] });
      for (const document of [...work, ...answered])
        if (!classPaths.has(keyOf(document)))
          classPaths.set(keyOf(document), await prepareClassPath(document.settings, tools));
      findings.problems.push(...[...new Set(answered.map(keyOf))].flatMap((key) => classPaths.get(key)!.problems));

      let done = 0;
      const finished = (): void => {
        done++;
        options.progress?.(done, total);
      };
      await Promise.all(
        work.map((each) => checkDocument(each, classPaths.get(keyOf(each))!, tools, findings, finished)),
      );
    });
  }
  const { problems, rewrites, compiled, ran } = findings;
  const unmended = originals
    ? rewriteFences(rewrites, problems, originals)
    : rewrites.flatMap(({ problem }) => problem ?? []);
  return {
    problems: sortProblems([...problems, ...unmended]),
    snippets: { total: all.length, compiled, ran, skipped: all.length - total },
  };
}
