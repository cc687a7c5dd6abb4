// Fills the header and the footer from a plan, and names in one warning all that is left out of them.
import { isExternal } from '../compile/references.ts';
import type { Project } from '../config/project.ts';
import type { Problem } from '../problems/problem.ts';
import type { BrandingPlan, Omission, Phrase } from './branding-plan.ts';
import type { BuiltEdition } from './editions.ts';
import type { Link, Site } from './model.ts';
import { translatedUrl } from './own-links.ts';
import { placeOfText } from './place-of-text.ts';
import type { SidebarEntry } from './plan.ts';

/** Gives the URL for an address that is no document's, unless it leads nowhere. */
type UrlOfAddress = (address: string) => string | undefined;

/** The room for links in the header, and what a gap and the menu's button take of it, in characters. */
const room = { all: 52, gap: 3, menu: 6 };

/** How the warning speaks of each part, and the option that replaces it. */
const parts: Record<Omission['part'], { noun: string; option: string }> = {
  logo: { noun: 'logo', option: 'logo' },
  links: { noun: 'links', option: 'links' },
  footer: { noun: 'footer', option: 'components.Footer' },
  styles: { noun: 'styles', option: 'customCss' },
};

/** Gives each edition its links and its footer, and returns the warning if there is one. */
export function addBranding(site: Site, plan: BrandingPlan, built: BuiltEdition[], urlOf: UrlOfAddress): Problem[] {
  const omissions = [...plan.omissions];
  for (const { edition, linked } of built) {
    const find = (entry: SidebarEntry): Link[] => {
      const [item] = linked.items([entry]);
      const address = entry.link ?? entry.page ?? '';
      let href = item?.url;
      if (linked.plainLinks.has(entry)) href = translatedUrl(address, edition, site) ?? urlOf(address);
      if (item && href) return [{ label: item.label, href }];
      // An older version may lack a page that the current one has.
      if (edition === site.editions[0]) omissions.push({ part: 'links', name: entry.label ?? address });
      return [];
    };
    const withUrl = ({ text, link }: Phrase): Phrase => {
      if (link === undefined || isExternal(link)) return { text, link };
      return { text, link: find({ label: text, link })[0]?.href };
    };

    edition.footerLines = plan.footerLines.map((line) => line.map(withUrl));
    edition.footerLinks = plan.footerLinks.flatMap(find);
    if (site.project.config.links.length) continue;
    const inHeader = plan.headerLinks.flatMap(find);
    const inMenu = plan.menuLinks.flatMap(find);
    const needsMenu = inMenu.length > 0 || fitting(inHeader, room.all).length < inHeader.length;
    edition.links = fitting(inHeader, needsMenu ? room.all - room.menu : room.all);
    edition.menuLinks = [...inHeader.filter((link) => !edition.links.includes(link)), ...inMenu];
  }
  site.links = site.editions[0].links;
  const unreplaced = omissions.filter(({ part }) => !isSetByOwner(part, site.project));
  return warningFor(unreplaced, plan.file);
}

/** As many links as there is room for. */
function fitting(links: Link[], characters: number): Link[] {
  const chosen: Link[] = [];
  let left = characters;
  for (const link of links) {
    const width = link.label.length + room.gap;
    if (width > left) continue;
    chosen.push(link);
    left -= width;
  }
  return chosen;
}

function isSetByOwner(part: Omission['part'], { config }: Project): boolean {
  if (part === 'logo') return Boolean(config.logo);
  if (part === 'links') return config.links.length > 0;
  if (part === 'footer') return Boolean(config.components.Footer);
  return config.customCss.length > 0;
}

function warningFor(omissions: Omission[], file: string): Problem[] {
  const [first] = omissions;
  if (!first) return [];
  const descriptions: string[] = [];
  const options: string[] = [];
  for (const [part, group] of Map.groupBy(omissions, (omission) => omission.part)) {
    const names = new Set(group.map(({ name }) => `"${name}"`));
    descriptions.push(`${parts[part].noun} ${[...names].join(', ')}`);
    options.push(parts[part].option);
  }
  return [
    {
      ...placeOfText(file, first.name),
      rule: 'source',
      severity: 'warning',
      message: `These parts of the site are not supported: ${descriptions.join('; ')}.`,
      fix: `Set ${new Intl.ListFormat('en').format(options)} in a Lectern config.`,
    },
  ];
}
