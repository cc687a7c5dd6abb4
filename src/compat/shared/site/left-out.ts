// Warns of the documents that are left out although no rule names them.
import { basename } from 'node:path';
import type { Project } from '../../../config/project.ts';
import { problemAt } from '../../../input/lines.ts';
import { isInside } from '../../../input/project-files.ts';
import { count, displayPath } from '../../../problems/print.ts';
import type { Problem } from '../../../problems/problem.ts';
import { exclusionOf } from '../../../site/exclusions.ts';
import { documentsIn } from '../../../build/discover.ts';
import type { FoundSite, ToolExclusion } from './tool.ts';

/** Matches the files that a repository keeps for its own sake, like `README.md` and `CODE_OF_CONDUCT.md`. */
const housekeeping = /^([A-Z][A-Z_-]+|[Rr]eadme|[Cc]hangelog)([._-].*)?\.md$/;

/** The start of one warning for several documents. */
function subjectOf(others: string[]): string {
  return others.length ? `This and ${count(others.length, 'other document')} are` : 'This document is';
}

/** Says which documents the site's list of pages does not have. `included` are the files that pages show. */
export function omittedDocuments(exclusions: ToolExclusion[], project: Project, included: Set<string>): Problem[] {
  const list = exclusions.find(({ isByOmission }) => isByOmission);
  if (!list) return [];
  const [first, ...others] = documentsIn(list.folder, project).filter(
    (file) => exclusionOf(file, [list]) && !included.has(file) && !housekeeping.test(basename(file)),
  );
  if (!first) return [];
  const message = `${subjectOf(others)} left out, since only the pages that ${displayPath(list.configFile)} lists are built.`;
  const fix = 'To publish a document, add it to that list.';
  return [problemAt({ file: first, line: 1, column: 1 }, 'warning', message, fix)];
}

/** Says which documents of the named folder are not part of the other tool's site that was found in it. */
export function documentsOutsideSite({ tool, editions }: FoundSite, project: Project): Problem[] {
  const folders = editions.flatMap(({ sources }) => sources.map(({ folder }) => folder));
  if (folders.some((folder) => isInside(folder, project.contentRoot))) return [];
  const borrowed = editions.flatMap(({ sources }) => sources.flatMap((source) => Object.values(source.borrowed ?? {})));
  const [first, ...others] = documentsIn(project.contentRoot, project).filter(
    (file) =>
      !housekeeping.test(basename(file)) &&
      !borrowed.includes(file) &&
      !folders.some((folder) => isInside(folder, file)),
  );
  if (!first) return [];
  const message = `${subjectOf(others)} left out, since the site is the one that ${displayPath(tool.configFile)} describes.`;
  const fix =
    'To build every document below a folder, set content to that folder in a Lectern config, and set compat: false.';
  return [problemAt({ file: first, line: 1, column: 1 }, 'warning', message, fix)];
}
