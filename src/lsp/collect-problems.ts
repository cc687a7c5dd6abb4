// Which of the problems that `check` would report belong to the open files.
import { applyBaseline, openBaseline } from '../check/baseline.ts';
import { isInside } from '../input/project-files.ts';
import { sortProblems } from '../problems/print.ts';
import { asChecked, type Problem } from '../problems/problem.ts';
import type { Document, Site } from '../site/model.ts';
import { documentsOf, type Workspace } from './workspace.ts';

/** What the loaded sites say of the open files. */
export interface Collected {
  /** The open files that belong to a site. */
  files: string[];
  /** The documents that they are or are part of, each with its site. */
  documents: Map<Document, Site>;
  /** Of syntax, front matter and links, in those documents and in the configs. */
  problems: Problem[];
  /** Why a config cannot be read, or a site cannot be loaded. */
  failures: Problem[];
}

export async function collectProblems(workspace: Workspace): Promise<Collected> {
  const files: string[] = [];
  const documents = new Map<Document, Site>();
  const failures = new Set<Problem>();
  for (const file of workspace.files.paths) {
    const found = await workspace.find(workspace.files.uriOf(file));
    const above = workspace.sitesFor(file).filter(({ root }) => isInside(root, file));
    for (const failure of above.flatMap((edited) => edited.failures)) failures.add(failure);
    if (!found) continue;
    files.push(file);
    const readers = found.document.file === file ? [found.document] : documentsOf(file, found.site);
    for (const document of readers) documents.set(document, found.site);
  }

  const wanted = new Set([...documents.keys()].flatMap(({ filesRead }) => filesRead));
  const problems = [...new Set(documents.values())].flatMap((site) => {
    const ofDocuments = new Set(site.documents.flatMap(({ filesRead }) => filesRead));
    return site.problems.filter(({ file }) => wanted.has(file) || !ofDocuments.has(file));
  });
  return { files, documents, problems, failures: [...failures] };
}

/** Problems as `check` reports them. Throws a `UsageError` if the baseline cannot be read. */
export function asReported(problems: Problem[], baselineFile?: string): Problem[] {
  const strict = sortProblems(problems.map(asChecked));
  const baseline = openBaseline(baselineFile, false);
  // Only part of the site is looked at, so no entry of the baseline counts as fixed.
  return baseline ? applyBaseline(baseline, strict, () => false).problems : strict;
}
