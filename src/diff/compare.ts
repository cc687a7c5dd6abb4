import type { Document } from '../site/model.ts';
import { isInside } from '../input/project-files.ts';
import { align, likeness, type Pair } from './align.ts';
import type { Change, Side } from './model.ts';
import { type Output, UnitReader, type View } from './units.ts';

/** What differs in the documents below each side's target. There is no `before` for a site that is all new. */
export function compareSites(before: Output | undefined, after: Output, targets: Record<Side, string>): Change[] {
  const [oldReader, reader] = [new UnitReader(before ?? after), new UnitReader(after)];
  const { root, contentRoot } = after.site.project;
  const isWhole = targets.after === root || isInside(targets.after, contentRoot);
  const isAsked = (document: Document | undefined, side: Side): boolean =>
    Boolean(document && (isWhole || isInside(targets[side], document.file)));

  return pairDocuments(before?.site.documents ?? [], after.site.documents)
    .filter(([old, now]) => isAsked(old, 'before') || isAsked(now, 'after'))
    .flatMap(([old, now]) => {
      const { path, kind } = (now ?? old)!;
      const oldPath = old && now && old.route !== now.route ? old.path : undefined;
      const compare = (type: Change['type'], from: View, to: View): Change[] =>
        align(from.units, to.units).map((pair) => ({
          path,
          oldPath,
          type,
          restyled: Boolean(pair.before && pair.after) && from.styles !== to.styles,
          ...describe(pair),
        }));
      const slides = compare('slide', oldReader.slides(old), reader.slides(now));
      const sections = compare('section', oldReader.sections(old), reader.sections(now));
      const own = kind === 'deck' ? sections.filter((section) => !repeatsSlide(section, slides)) : sections;
      const all = [...slides, ...own];
      // A renamed document has moved, even if nothing in it has changed.
      if (oldPath && all.every(({ kinds }) => !kinds.length)) all[0]!.kinds.push('moved');
      return all.filter(({ kinds, restyled }) => kinds.length || restyled);
    });
}

/** Documents are the same if they have the same route, or if one went and another with nearly its words came. */
function pairDocuments(before: Document[], after: Document[]): [Document | undefined, Document | undefined][] {
  const gone = new Set(before.filter(({ route }) => !after.some((each) => each.route === route)));
  const wordsOf = ({ sections }: Document): string =>
    sections.map(({ heading, text }) => `${heading} ${text}`).join(' ');
  const pairs = after.map((now): [Document | undefined, Document] => {
    const old =
      before.find(({ route }) => route === now.route) ??
      [...gone].find((each) => each.title === now.title && likeness(wordsOf(each), wordsOf(now)) >= 0.7);
    if (old) gone.delete(old);
    return [old, now];
  });
  return [...pairs, ...[...gone].map((old): [Document, undefined] => [old, undefined])];
}

function describe({ before, after, moved }: Pair): Pick<Change, Side | 'kinds' | 'remark'> {
  if (!before || !after) return { before, after, kinds: [after ? 'added' : 'removed'] };
  const onlyNotes = before.fingerprint === after.fingerprint && before.notes !== after.notes;
  const changed = before.fingerprint !== after.fingerprint || onlyNotes;
  const remarks = [moved && `from position ${before.number} to ${after.number}`, onlyNotes && 'speaker notes only'];
  return {
    before,
    after,
    kinds: [...(moved ? (['moved'] as const) : []), ...(changed ? (['changed'] as const) : [])],
    remark: remarks.filter(Boolean).join(', ') || undefined,
  };
}

/** A deck's page shows its slides, so a changed slide's section is listed only if the words around it changed too. */
function repeatsSlide(section: Change, slides: Change[]): boolean {
  const slide = slides.find(
    ({ before, after }) => before?.id === section.before?.id && after?.id === section.after?.id,
  );
  if (!slide?.kinds.length) return false;
  if (!section.kinds.includes('changed')) return true;
  const commentary = (side: Side): string => {
    const shown = new Set(slide[side]!.text.split('\n'));
    return section[side]!.text.split('\n')
      .filter((line) => !shown.has(line))
      .join('\n');
  };
  return slide.before!.fingerprint !== slide.after!.fingerprint && commentary('before') === commentary('after');
}
