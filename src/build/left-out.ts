import { basename } from 'node:path';
import type { Project } from '../config/project.ts';
import { isInside } from '../input/project-files.ts';
import { count, displayPath } from '../problems/print.ts';
import type { Problem } from '../problems/problem.ts';
import type { Plan } from '../site/plan.ts';
import { documentsIn } from './discover.ts';

/** Matches the files that a repository keeps for its own sake, like `README.md` and `CODE_OF_CONDUCT.md`. */
const housekeeping = /^([A-Z][A-Z_-]+|[Rr]eadme|[Cc]hangelog)([._-].*)?\.md$/;

/** Says which documents of the named folder are not part of the other tool's site that was found in it. */
export function leftOut({ tool, editions }: Plan, project: Project): Problem[] {
  const folders = editions.flatMap(({ sources }) => sources.map(({ folder }) => folder));
  if (!tool || folders.some((folder) => isInside(folder, project.contentRoot))) return [];
  const borrowed = editions.flatMap(({ sources }) => sources.flatMap((source) => Object.values(source.borrowed ?? {})));
  const [first, ...others] = documentsIn(project.contentRoot, project).filter(
    (file) =>
      !housekeeping.test(basename(file)) &&
      !borrowed.includes(file) &&
      !folders.some((folder) => isInside(folder, file)),
  );
  if (!first) return [];
  const subject = others.length ? `This and ${count(others.length, 'other document')} are` : 'This document is';
  return [
    {
      file: first,
      line: 1,
      column: 1,
      rule: 'source',
      severity: 'warning',
      message: `${subject} left out, since the site is the one that ${displayPath(tool.configFile)} describes.`,
      fix: "To build every document below a folder, name that folder as content in a config of Lectern's own.",
    },
  ];
}
