import type { FrontMatterRules, Synonym } from '../../../input/front-matter.ts';
import { isRecord } from '../../../input/values.ts';
import type { Origin } from '../origin.ts';

/** A page's place in the sidebar, as Docusaurus, Starlight, Jekyll's themes and Hugo write it. */
const synonyms: Synonym[] = [
  { name: 'sidebar_position', key: 'order', isSuggested: true },
  { name: 'sidebar', key: 'order', convert: (value) => (isRecord(value) ? value.order : undefined) },
  { name: 'nav_order', key: 'order', isSuggested: true },
  { name: 'weight', key: 'order' },
];

const labelPaths = ['sidebar_label', 'sidebar.label', 'shortTitle', 'linkTitle'];

/** In another tool's deck or site, a value that Lectern cannot use belongs to that tool, and does not stop the build. */
export function frontMatterRules({ plannedTool, isSlideTool }: Origin): FrontMatterRules {
  const rules = { synonyms, labelPaths, mayFillFile: Boolean(plannedTool) };
  if (isSlideTool) return { ...rules, ownKeys: ['theme'], strictKeys: [] };
  if (plannedTool) return { ...rules, strictKeys: ['present'] };
  return rules;
}
