// A hit's excerpt comes from its section's text. A section with none, like a heading right above another, borrows some.
import type { Section } from '../model/document.ts';

/** A little more than an excerpt shows. */
const previewLength = 180;

/** A section's text up to its first solution. */
const openingOf = ({ text, solutions }: Section): string => text.slice(0, solutions[0]?.[0]).trim();

/** The borrowed text of each section that needs some: that of the next section, or else about the whole document. */
export function previewsOf(sections: Section[], description: string): Map<Section, string> {
  const previews = new Map<Section, string>();
  const headings = sections.slice(1, 20).map(({ heading }) => heading);
  let following = description || sections.map(openingOf).find(Boolean) || headings.join(' · ');
  for (const section of sections.toReversed()) {
    const opening = openingOf(section);
    if (opening) following = [section.heading, opening].filter(Boolean).join(' · ');
    else previews.set(section, following.slice(0, previewLength));
  }
  return previews;
}
