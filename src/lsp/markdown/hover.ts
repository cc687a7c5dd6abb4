import type { Term } from '../../model/term.ts';
import type { StartFeature } from '../feature.ts';
import { cursorAt, rangeInLine } from './cursor.ts';
import type { Spot } from './spot.ts';
import { explain, termNamed, withoutAlias } from './terms.ts';

/** Says what a directive, an attribute, a fence's language or option, or a front matter key does. */
export const markdownHover: StartFeature = ({ client }) => ({
  hover(at, position) {
    const cursor = cursorAt(at, position);
    if (!cursor?.spot) return undefined;
    const { spot, line } = cursor;
    const term = termAt(spot, line.slice(spot.start, spot.end));
    if (!term) return undefined;
    const kind = client.textDocument?.hover?.contentFormat?.includes('markdown') ? 'markdown' : 'plaintext';
    return { contents: { kind, value: explain(term) }, range: rangeInLine(position.line, spot) };
  },
});

function termAt(spot: Spot, word: string): Term | undefined {
  if (spot.kind === 'value') return spot.term;
  if (spot.kind === 'option') return termNamed(spot.known, word);
  return termNamed(spot.terms, spot.kind === 'directive' ? withoutAlias(word) : word);
}
