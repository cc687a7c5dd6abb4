// Learns what an edit does to ids by compiling it, so that twins, slides and dialects need no rules of their own.
import { jobFor } from '../../build/compile-content.ts';
import { compileJob } from '../../build/compile-job.ts';
import { withTrialText } from '../../files/unsaved.ts';
import type { SlideInfo } from '../../model/document.ts';
import type { Document, Site } from '../../site/model.ts';

/** A document as it would be if a file had another text. */
export async function compileWith(file: string, text: string, document: Document, site: Site): Promise<Document> {
  const compile = () => compileJob(jobFor(document, site), site.project.extensions);
  const compiled = await withTrialText(file, text, compile);
  const changed = { ...document, ...compiled.document };
  site.plan.finishDocument?.(changed);
  return changed;
}

/** The new id for each old one. Both documents must have the same landmarks. */
export function movedIds(before: Document, after: Document): Map<string, string> {
  const moved = new Map<string, string>();
  const pair = (old: string | undefined, now: string | undefined): void => {
    if (old && now && !moved.has(old)) moved.set(old, now);
  };
  for (const [index, { id }] of before.landmarks.entries()) {
    const landmark = after.landmarks[index];
    // A heading gives up its id to a `::slide` above it that has the same one.
    pair(id, landmark?.id ?? after.landmarks[index - 1]?.id);
  }
  pair(before.heading.id, after.heading.id);

  // A long section has several slides, and a longer heading may give it one more.
  const oldSections = slidesBySection(before);
  const newSections = slidesBySection(after);
  const newAnchors = [...newSections.keys()];
  for (const [index, [anchor, slides]] of [...oldSections].entries()) {
    const partners = newSections.get(moved.get(anchor) ?? newAnchors[index] ?? '') ?? [];
    for (const [part, slide] of slides.entries()) pair(slide.id, (partners[part] ?? partners.at(-1))?.id);
  }
  return moved;
}

function slidesBySection({ slides }: Document): Map<string, SlideInfo[]> {
  return Map.groupBy(slides, ({ anchor }) => anchor);
}
