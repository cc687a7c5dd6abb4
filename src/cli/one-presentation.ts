import { displayPath } from '../problems/print.ts';
import { ContentError, hasErrors, UsageError } from '../problems/problem.ts';
import type { Document, Site } from '../site/model.ts';
import { presentRoute } from '../site/place-documents.ts';

/** The site cut down to one presentation: other documents are not rendered, and their errors stop nothing. */
export function cutDown(site: Site, document: Document): Site {
  const problems = site.problems.filter((each) => each.file === document.file || document.problems.includes(each));
  if (hasErrors(problems)) throw new ContentError(problems);
  if (!document.presentUrl)
    throw new UsageError(
      `${displayPath(document.file)} has no presentation. Remove "present: false" from its front matter.`,
    );
  const path = presentRoute(document);
  return {
    ...site,
    documents: [document],
    routes: new Map([...site.routes].filter(([each]) => each === path)),
    redirects: new Map(),
    problems,
  };
}
