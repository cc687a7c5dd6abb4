import { dirname, resolve } from 'node:path';
import { checkJava, type JavaDocument } from '../check/java/check-java.ts';
import type { JavaSettings } from '../config/java.ts';
import { resolveLibrary } from '../config/site.ts';
import { formatProblems, sortProblems } from '../problems/print.ts';
import { hasErrors, type Problem } from '../problems/problem.ts';
import { loadSite } from '../site/load.ts';
import type { Document } from '../site/model.ts';
import { isInside } from '../source/project-files.ts';
import { openProject, type ProjectOptions } from './open-project.ts';
import { progress } from './progress.ts';

function javaDocument({ file, snippets, frontMatter: { java = {} } }: Document, site: JavaSettings): JavaDocument {
  const settings: JavaSettings = {
    repository: java.repository ?? site.repository,
    release: java.release ?? site.release,
    imports: [...site.imports, ...(java.imports ?? [])],
    sources: [...site.sources, ...(java.sources ?? []).map((folder) => resolve(dirname(file), folder))],
    libraries: [...site.libraries, ...(java.libraries ?? []).map((library) => resolveLibrary(library, dirname(file)))],
  };
  return { file, settings, snippets };
}

export async function check(
  path: string | undefined,
  options: ProjectOptions & { fix?: boolean; format: string },
): Promise<void> {
  const { project, target } = await openProject(path, { ...options, wholeSite: true });
  let site = await loadSite(project);
  const documents = site.documents.filter(({ file }) => isInside(target, file));
  const checking = progress('Checking Java snippets');
  const java = await checkJava(
    documents.map((document) => javaDocument(document, project.config.java)),
    { fix: Boolean(options.fix), progress: checking },
  );
  checking.end();
  // Fences may have been rewritten, which mends some problems and moves others.
  if (options.fix) site = await loadSite(project);
  const problems = sortProblems([...site.problems.filter(({ file }) => isInside(target, file)), ...java.problems]).map(
    (problem): Problem => (problem.severity === 'check' ? { ...problem, severity: 'error' } : problem),
  );
  console.log(
    options.format === 'json'
      ? JSON.stringify({ problems, snippets: java.snippets })
      : formatProblems(problems) + JSON.stringify(java.snippets),
  );
  process.exitCode = hasErrors(problems) ? 1 : 0;
}
