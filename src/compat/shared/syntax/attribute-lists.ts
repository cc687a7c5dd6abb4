import { isBlankLine } from '../../../input/lines.ts';
import { attributesMarker, readAttributeList } from '../../../parse/attributes.ts';
import type { Repair, Replacement } from '../../../parse/syntax.ts';

/** `{: .note #id }` or `{ .note width="30" }`, as Kramdown and Python-Markdown write attributes. */
const attributeList = /(?<![{$])\{(?::(?!:) *| *(?=[.#][A-Za-z]|[a-z][\w-]*=))([^{}\n]*)\}/g;

/** A list belongs to the link, image or emphasis that it touches, else to the block that it ends or follows. */
export const attributeLists: Repair = (source) =>
  source.find(attributeList).flatMap(({ start, end, groups: [, written = ''] }): Replacement[] => {
    const attributes = readAttributeList(written);
    const marker = (target: 'parent' | 'previous', block: boolean, from = start): Replacement[] => [
      { start: from, end, block, make: () => [attributesMarker(target, attributes)] },
    ];
    if (/[)\]*`_]$/.test(source.before(start))) return marker('previous', false);
    if (!source.endsLine(end) && !source.after(end).trimStart().startsWith('|')) return [];
    if (source.before(start).trim())
      return marker('parent', false, start - (/ *$/.exec(source.before(start))?.[0].length ?? 0));
    const index = source.indexAt(start);
    const leads = isBlankLine(source.lines[index - 1]) && !isBlankLine(source.lines[index + 1]);
    // Above a block, it is for that block. Only its look depends on it, and the other site's styles are not here.
    return leads ? [{ start, end, block: true, make: () => [] }] : marker('previous', true);
  });
