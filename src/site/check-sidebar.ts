import { nearMatch } from '../problems/near-match.ts';
import type { Problem } from '../problems/problem.ts';
import type { BuiltEdition } from './editions.ts';
import type { Entry, NavigationItem, Site } from './model.ts';
import { translatedUrl } from './own-links.ts';
import { plainName } from './place-documents.ts';
import { placeOfText } from './place-of-text.ts';
import type { SidebarEntry } from './plan.ts';
import { namesIn } from './urls.ts';

/** Takes an item out of a tree, and with it each group that held nothing else. */
function remove(item: NavigationItem, parent: NavigationItem): void {
  parent.children = parent.children.filter((child) => {
    if (!child.children.length) return child !== item;
    remove(item, child);
    return child.children.length > 0 || child.route !== undefined;
  });
  if (!parent.route) parent.url = parent.children[0]?.url ?? parent.url;
}

/**
 * Settles the sidebars' links to other things than documents, and reports the entries that lead nowhere. An entry may
 * name a draft, or a page that only some of the editions with that sidebar have. `urlOfLink` is undefined for a dead link.
 */
export function checkSidebars(
  site: Site,
  built: BuiltEdition[],
  drafts: Entry[],
  urlOfLink: (link: string) => string | undefined,
): Problem[] {
  const dead = new Set<SidebarEntry>();
  for (const { edition, written } of built) {
    const sharers = built.filter((other) => other.edition.plan.sidebar === edition.plan.sidebar);
    const isEverywhere = (entry: SidebarEntry): boolean =>
      sharers.every(({ written: other }) => other.missing.has(entry) || other.plainLinks.has(entry));
    for (const entry of written.missing) if (isEverywhere(entry)) dead.add(entry);
    for (const [entry, item] of written.plainLinks) {
      const link = entry.link ?? '';
      const url = translatedUrl(link, edition, site) ?? urlOfLink(link);
      if (!url && isEverywhere(entry)) dead.add(entry);
      if (url) item.url = url;
      else if (!item.children.length) remove(item, edition.navigation);
    }
  }
  const isDraft = (name: string): boolean =>
    drafts.some((draft) => [draft.name, plainName(draft)].includes(name) || draft.name.startsWith(`${name}/`));
  const keys = [...site.editions[0].documents.keys()];
  const problems = [...dead].flatMap((entry): Problem | [] => {
    const written = entry.page ?? entry.folder ?? entry.link ?? '';
    const name = namesIn(written).join('/');
    if (isDraft(name)) return [];
    const match = nearMatch(name, keys);
    return {
      ...placeOfText(entry.file ?? site.plan.configFile, written),
      rule: 'link',
      severity: site.plan.severities.deadSidebarEntry,
      message: `The sidebar's entry "${written}" leads nowhere, and is left out.`,
      fix: match
        ? `Did you mean "${match}"?`
        : "Write a document's path relative to the content folder, without its extension.",
    };
  });
  return [...new Map(problems.map((problem) => [problem.file + problem.message, problem])).values()];
}
