import type { Snippet } from '../../model/snippet.ts';
import { displayPath } from '../../problems/print.ts';
import { hash } from '../cache.ts';
import { isSkipped, startFindings, type Findings } from '../findings.ts';
import { checkDocument, type JavaDocument } from './check-document.ts';
import { prepareClassPath, type ClassPath } from './class-path.ts';
import { findJdk, requireVersion, type Jdk } from './tools/jdk.ts';
import { withToolchain } from './tools/toolchain.ts';

export type { JavaDocument };

export interface JavaOptions {
  /** Leave out the snippets that need a later JDK, instead of stopping. */
  skipNewer: boolean;
  progress?: (done: number, total: number) => void;
  /** The documents whose shared classes' errors this run reports. Of several shards, one does so for all. */
  sharedClassesOf: JavaDocument[];
}

const checkedIn = ({ snippets }: JavaDocument): Snippet[] => snippets.filter((snippet) => !isSkipped(snippet));

/** The `java` rule. Throws a `UsageError` if there is something to compile and no JDK that can. */
export async function checkJava(documents: JavaDocument[], options: JavaOptions): Promise<Findings> {
  const findings = startFindings(documents.flatMap((document) => document.snippets));
  const work = documents.filter((document) => checkedIn(document).length > 0);
  const answered = options.sharedClassesOf.filter((document) => checkedIn(document).length > 0);
  if (work.length === 0 && answered.length === 0) return findings;

  const jdk = await findJdk();
  // Before the long work, with the releases that are known so far.
  if (!options.skipNewer) for (const each of work) requireReleases(each, each.settings.release ?? jdk.version, jdk);
  await withToolchain(jdk, async (tools) => {
    const classPaths = new Map<string, ClassPath>();
    const classPathOf = async ({ settings }: JavaDocument): Promise<ClassPath> => {
      const key = hash({ ...settings, imports: [], lenient: false, results: false, types: false });
      const classPath = classPaths.get(key) ?? (await prepareClassPath(settings, tools));
      classPaths.set(key, classPath);
      return classPath;
    };
    // One at a time, as they may download the same files.
    for (const document of work) {
      const { release } = await classPathOf(document);
      if (!options.skipNewer) requireReleases(document, release, jdk);
    }
    for (const document of answered) findings.problems.push(...(await classPathOf(document)).problems);

    const total = work.flatMap(checkedIn).length;
    let done = 0;
    const finished = (): void => {
      done++;
      options.progress?.(done, total);
    };
    await Promise.all(
      work.map(async (each) => checkDocument(each, await classPathOf(each), tools, findings, finished)),
    );
  });
  return findings;
}

function requireReleases(document: JavaDocument, usual: number, jdk: Jdk): void {
  for (const { location, options } of checkedIn(document)) {
    const release = options.release ?? usual;
    const what = `The Java ${release} snippet at ${displayPath(location.file)}:${location.line}`;
    requireVersion(jdk, release, what, ' To leave out only the snippets that need it, use --skip-newer.');
  }
}
