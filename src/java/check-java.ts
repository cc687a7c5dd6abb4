import type { Snippet } from '../model/snippet.ts';
import { displayPath } from '../problems/print.ts';
import type { Problem } from '../problems/problem.ts';
import { isSkipped, startFindings, type Findings } from '../snippets/findings.ts';
import { checkDocument, type JavaDocument } from './check-document.ts';
import { type ClassPath, classPathKey, prepareClassPath } from './class-path.ts';
import { findJdk, tooOldMessage, type Jdk } from './tools/jdk.ts';
import { type Toolchain, withToolchain } from './tools/toolchain.ts';

export interface JavaOptions {
  /** A snippet that needs a later JDK is only a warning. */
  skipNewer: boolean;
  progress?: (done: number, total: number) => void;
  /** The documents whose shared classes' errors this run reports. Of several shards, one does so for all. */
  sharedClassesOf: JavaDocument[];
  /** Lends tools that stay open afterwards. */
  keptTools?: () => Promise<Toolchain>;
}

const checkedIn = ({ snippets }: JavaDocument): Snippet[] => snippets.filter((snippet) => !isSkipped(snippet));

/** The `java` rule. Throws a `UsageError` if there is something to compile and no JDK. */
export async function checkJava(documents: JavaDocument[], options: JavaOptions): Promise<Findings> {
  const findings = startFindings(documents.flatMap((document) => document.snippets));
  const work = documents.filter((document) => checkedIn(document).length > 0);
  const withSharedErrors = options.sharedClassesOf.filter((document) => checkedIn(document).length > 0);
  if (work.length === 0 && withSharedErrors.length === 0) return findings;

  const checkWith = async (tools: Toolchain): Promise<void> => {
    const classPaths = new Map<string, ClassPath>();
    const classPathOf = async ({ settings }: JavaDocument): Promise<ClassPath> => {
      const key = classPathKey(settings);
      const classPath = classPaths.get(key) ?? (await prepareClassPath(settings, tools));
      classPaths.set(key, classPath);
      return classPath;
    };
    // One at a time, as they may download the same files.
    for (const document of work) {
      const { release } = await classPathOf(document);
      if (!options.skipNewer) findings.missingTool ??= laterJdkFor(document, release, tools.jdk);
    }
    for (const document of withSharedErrors) findings.problems.push(...(await classPathOf(document)).problems);

    const total = work.flatMap(checkedIn).length;
    let done = 0;
    const finished = (): void => {
      done++;
      options.progress?.(done, total);
    };
    await Promise.all(
      work.map(async (each) => checkDocument(each, await classPathOf(each), tools, findings, finished)),
    );
  };
  if (options.keptTools) await checkWith(await options.keptTools());
  else await withToolchain(await findJdk(), checkWith);
  if (findings.missingTool) findings.problems = findings.problems.map(withoutSkipping);
  return findings;
}

/** Names the first snippet of a document that needs a later JDK. `usual` is the release of those that name none. */
function laterJdkFor(document: JavaDocument, usual: number, jdk: Jdk): string | undefined {
  for (const { location, options } of checkedIn(document)) {
    const release = options.release ?? usual;
    if (release <= jdk.version) continue;
    const what = `The Java ${release} snippet at ${displayPath(location.file)}:${location.line}`;
    return `${tooOldMessage(jdk, release, what)} To leave out only the snippets that need it, use --skip-newer.`;
  }
  return undefined;
}

/** Without `--skip-newer`, a snippet that was not checked is an error. */
export function withoutSkipping(problem: Problem): Problem {
  if (!problem.aboutRun) return problem;
  return { ...problem, severity: 'error', fix: 'Set JAVA_HOME to a later JDK, or use --skip-newer.' };
}
