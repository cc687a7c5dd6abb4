// The colours that tell the parts of a diagram apart: slices, bars, sections, branches and actors.
import type { Scheme } from './mermaid-colours.ts';

/** The first is the default accent, which becomes the site's own. Few accents are purple, so that comes next. */
const series = {
  light: '#0b6e75 #7a4fc4 #b8690a #c2366b #3f8f3a #2f6fd0 #8a6d1d #6b7280 #a23ea8 #b5432a #3b4a9e #5f7a12'.split(' '),
  dark: '#80b4b7 #b79cf0 #f5a962 #f08cb0 #8fd18a #8ab9f8 #e0c56e #b4bac6 #e2a0e6 #f59f8a #a5aff0 #c0d672'.split(' '),
};

export const seriesColours = (scheme: Scheme): string[] => series[scheme];

/** Mermaid's numbered theme variables: the name, the number of the first, and whether text stands on the colour. */
const families: [name: string, first: number, isTint: boolean][] = [
  ['pie', 1, false],
  ['actor', 0, false],
  ['fillType', 0, true],
  ['timelineSlotFill', 0, true],
  ['timelineSlotBorder', 0, false],
  ['mindmapSectionFill', 1, true],
  ['mindmapSectionBorder', 1, false],
  ['kanbanColumn', 2, true],
  ['kanbanColumnStroke', 2, false],
  ['packetBlockFill', 0, true],
  ['packetBlockStroke', 0, false],
];

/** `accentTint` is the colour that stands for the site's fill of a node. */
export function seriesVariables(kind: string, scheme: Scheme, accentTint: string): Record<string, string> {
  const variables: Record<string, string> = {};
  for (const [index, colour] of series[scheme].entries()) {
    // The two digits are its opacity.
    const tint = index === 0 ? accentTint : `${colour}24`;
    for (const [name, first, isTint] of families) variables[`${name}${first + index}`] = isTint ? tint : colour;
    // Other kinds would fill their boxes with it, behind the text.
    if (kind === 'radar') variables[`cScale${index}`] = colour;
  }
  return variables;
}
