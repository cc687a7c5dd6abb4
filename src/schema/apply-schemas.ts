import { ownContentConfig } from '../config/content-config.ts';
import { followLinks } from '../files/paths.ts';
import type { Document, Site } from '../site/model.ts';
import { entryIdOf } from './entry.ts';
import { referenceProblem } from './problems.ts';

/** Adds what the schemas of the content config refuse to a site's problems, and gives each document its `schemaInputs`. */
export async function applySchemas(site: Site): Promise<void> {
  const { project, documents } = site;
  for (const path of project.contentConfigPaths ?? []) site.inputs.add(path);
  if (!ownContentConfig(project.contentConfigPaths)) return;

  const { checkFrontMatter } = await import('./check-front-matter.ts');
  const { failure, results, inputs } = await checkFrontMatter(project, documents);
  for (const input of inputs) site.inputs.add(input);
  if (failure) {
    site.problems.push(failure);
    // No document has been checked, so this also stops a command that works on only one.
    for (const document of documents) document.problems = [...document.problems, failure];
  }

  const idsOf = (kind: Document['kind']): Set<string> =>
    new Set(documents.filter((document) => document.kind === kind).map(entryIdOf));
  const ids = { article: idsOf('article'), deck: idsOf('deck') };
  // A part of a site lacks the other entries, and has other ids.
  const isWhole = !project.file && project.contentRoot === followLinks(project.config.content);
  for (const [index, document] of documents.entries()) {
    const { problems = [], verdicts = [] } = results[index] ?? {};
    site.problems.push(...problems);
    document.schemaInputs = new Map(verdicts.map(({ collection, input }) => [collection, input]));
    for (const reference of isWhole ? verdicts.flatMap(({ references }) => references) : []) {
      const known = ids[reference.kind];
      if (!known.has(reference.id)) site.problems.push(referenceProblem(document, reference, [...known]));
    }
  }
}
