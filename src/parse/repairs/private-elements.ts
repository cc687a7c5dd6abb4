import { directive } from '../../model/parsed.ts';
import { contentOf } from '../flush-left.ts';
import type { Repair, Replacement } from '../syntax.ts';
import { findTags, outerSpan } from '../tags.ts';

/**
 * reveal.js's notes and hidden slides, as HTML. They are taken whole from tag to tag, since Markdown between the tags
 * could otherwise end the element early.
 */
export const privateElements: Repair = (source, parser) => {
  if (!/<aside|data-visibility/i.test(source.text)) return [];
  return findTags(source).flatMap((tag): Replacement[] => {
    const { name, kind, partner, attributes } = tag;
    if (kind !== 'open' || !partner) return [];
    const span = outerSpan(tag);
    const classes = attributes.get('class') ?? attributes.get('className') ?? '';
    if (name.toLowerCase() === 'aside' && classes.split(/\s+/).includes('notes'))
      return [{ ...span, block: true, isPrivate: true, make: () => parser.notes(contentOf(tag, source)) }];
    if (name.toLowerCase() !== 'section' || attributes.get('data-visibility') !== 'hidden') return [];
    const isWholeSlide = parser.context.kind === 'deck' && source.text.trim() === source.at(span);
    const make: Replacement['make'] = () =>
      isWholeSlide ? [directive('slide', [], { attributes: { hidden: '' } })] : [];
    return [{ ...span, block: true, isPrivate: true, make }];
  });
};
