import type { JavaSettings } from '../config/java.ts';
import { placeOfKeys } from '../config/place.ts';
import type { Project } from '../config/project.ts';
import { configFileIn } from '../config/site.ts';
import type { Snippet } from '../model/snippet.ts';
import { count, sortProblems } from '../problems/print.ts';
import { ContentError, type Problem, type Rule } from '../problems/problem.ts';
import type { Site } from '../site/model.ts';
import { checkLanguages, chooseLanguages } from '../snippets/check-languages.ts';
import { addCounts, type Counts, type Findings, noCounts } from '../snippets/findings.ts';
import { checkJava } from '../java/check-java.ts';
import { javaDocuments } from '../java/java-documents.ts';
import type { Language } from '../snippets/language.ts';
import { languages } from '../snippets/languages.ts';
import { applyRewrites, readOriginals, type Rewrite, type Rewritten } from '../snippets/rewrite.ts';
import type { Host } from './build-anyway.ts';
import type { Report } from './report.ts';
import { isAboutCode } from './rules.ts';
import type { Scope } from './scope.ts';

export interface CodeOptions {
  rules: Rule[];
  /** Write what a real run gives, instead of reporting that the document differs. */
  fix: boolean;
  skipNewer: boolean;
  /** From the command line. */
  java: Partial<JavaSettings>;
}

/** The rules that check snippets. */
export async function checkCode(site: Site, scope: Scope, options: CodeOptions, host: Host): Promise<Report> {
  const { rules, fix } = options;
  const snippets = scope.documents.flatMap((document) => document.snippets);
  const others = scope.documents.flatMap((document) => document.otherSnippets);
  const originals = fix ? readOriginals([...snippets, ...others]) : undefined;
  const found: Findings[] = [];
  const done: Report['done'] = {};
  if (rules.includes('java')) {
    const java = await checkJavaOf(site, scope, options, host);
    found.push(java);
    done.java = describe(java.counts);
  }
  const chosen = rules.includes('snippet') ? languagesOf(site.project) : [];
  if (chosen.length > 0) {
    const { root, projectRoot } = site.project;
    const documents = scope.documents.map(({ file, otherSnippets }) => ({ file, snippets: otherSnippets }));
    const progress = host.progress('Checking snippets');
    const scripts = await checkLanguages(documents, chosen, { root, projectRoot, progress }).finally(progress.end);
    found.push(scripts);
    done.snippet = describe(scripts.counts);
  }

  const problems = found.flatMap((each) => each.problems);
  const rewrites = found.flatMap((each) => each.rewrites);
  const { fixedFiles, unfixed } = originals ? applyRewrites(rewrites, problems, originals) : leaveUnfixed(rewrites);
  const counts = found
    .map((each) => each.counts)
    .reduce(addCounts, noCounts(rules.includes('java') ? 0 : snippets.length));
  const isIdle = rules.some(isAboutCode) && found.every(({ counts }) => counts.total === counts.skipped);
  const notice =
    tooNewNotice(problems) ?? (isIdle ? idleNotice(rules.includes('snippet') ? others : [], chosen) : undefined);
  const missingTool = found.find((each) => each.missingTool)?.missingTool;
  return { problems: sortProblems([...problems, ...unfixed]), snippets: counts, done, fixedFiles, notice, missingTool };
}

/** Without `--fix`, each rewrite that is needed stays a problem. */
function leaveUnfixed(rewrites: Rewrite[]): Rewritten {
  const needed = rewrites.filter((rewrite) => !rewrite.optional);
  return { fixedFiles: [], unfixed: needed.map((rewrite) => rewrite.problem) };
}

function checkJavaOf(site: Site, scope: Scope, { java, skipNewer }: CodeOptions, host: Host): Promise<Findings> {
  const configured = site.project.config.java;
  const settings = { ...configured, ...java, libraries: [...configured.libraries, ...(java.libraries ?? [])] };
  const progress = host.progress('Checking Java snippets');
  const sharedClassesOf = javaDocuments(scope.isFirst ? scope.selected : [], settings);
  const options = { skipNewer, progress, sharedClassesOf, keptTools: host.javaTools };
  return checkJava(javaDocuments(scope.documents, settings), options).finally(progress.end);
}

function languagesOf({ config, root }: Project): Language[] {
  const { chosen, unknown } = chooseLanguages(config.languages);
  if (unknown.length === 0) return chosen;
  const builtIn = languages.map(({ names }) => names[0]).join(', ');
  throw new ContentError(
    unknown.map((name) => ({
      ...placeOfKeys(configFileIn(root) ?? root, ['languages', name], 'lectern('),
      rule: 'source',
      severity: 'error',
      message: `The option "languages.${name}" is true, but only these are built in: ${builtIn}.`,
      fix: `Give its command, like { command: ['${name}', '{file}'] }.`,
    })),
  );
}

/** Says how many snippets need a later JDK. */
function tooNewNotice(problems: Problem[]): string | undefined {
  const left = problems.filter(({ aboutRun }) => aboutRun).length;
  return left > 0 ? `${count(left, 'Java snippet')} could not be checked without a later JDK.` : undefined;
}

/** Says that nothing was checked, and names the languages in the documents that could be. */
function idleNotice(others: Snippet[], chosen: Language[]): string {
  const unused = languages
    .filter((language) => !chosen.includes(language) && others.some((each) => language.names.includes(each.language)))
    .map(({ names }) => `${names[0]}: true`);
  const hint =
    unused.length > 0 ? ` To check other languages, set languages: { ${unused.join(', ')} } in the config.` : '';
  return `No snippet was found, so no code was checked.${hint}`;
}

function describe({ total, compiled, partial, ran, skipped }: Counts): string {
  if (total === 0) return 'no snippets';
  const fragments = partial > 0 ? ` ${partial} partial,` : '';
  return `${count(total, 'snippet')}: ${compiled} compiled,${fragments} ${ran} run, ${skipped} skipped`;
}
