import { checkDocument, type JavaDocument } from '../../java/check-document.ts';
import { withoutSkipping } from '../../java/check-java.ts';
import { javaError } from '../../java/compile-problems.ts';
import type { Snippet } from '../../model/snippet.ts';
import type { Problem } from '../../problems/problem.ts';
import { placeOfKey } from '../../schema/problems.ts';
import type { Document, Site } from '../../site/model.ts';
import { asWarning, type Findings, isSkipped, startFindings } from '../../snippets/findings.ts';
import type { Rewrite } from '../../snippets/rewrite.ts';
import { javaOf, type JavaTools, unsavedSetting } from './java-tools.ts';

/** What `check` finds in a document's Java if it runs only some snippets. Throws a `UsageError` if there is no JDK. */
export async function findingsOf(document: JavaDocument, java: JavaTools, runOnly: Snippet[]): Promise<Findings> {
  const { classPath, tools } = await java.compiling(document.settings);
  const findings = startFindings(document.snippets);
  findings.problems.push(...classPath.problems);
  await checkDocument(document, classPath, tools, findings, () => undefined, runOnly);
  return findings;
}

/** The problems of a document's Java that show without a run. */
export async function javaProblems(document: Document, site: Site, java: JavaTools): Promise<Problem[]> {
  if (document.snippets.every(isSkipped)) return [];
  const unsaved = unsavedSetting(document);
  if (unsaved) {
    const message = `The Java is not checked, because "${unsaved}" is not saved yet.`;
    return [asWarning(javaError(placeOfKey(document, ['java']), message, 'Save the file.'))];
  }
  const own = javaOf(document, site);
  const { problems, rewrites } = await findingsOf(own, java, []);
  java.warmUp(own.settings);
  return [...problems.map(withoutSkipping), ...rewrites.map(withQuickFix)];
}

/** Without a run, the only rewrites are the types after `// ^?`. */
function withQuickFix(rewrite: Rewrite): Problem {
  if ('fence' in rewrite) return rewrite.problem;
  return { ...rewrite.problem, misspelling: { typed: rewrite.old, meant: rewrite.text } };
}
