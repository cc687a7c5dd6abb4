import type { Data } from '../../parse/javascript/values.ts';
import type { BrandingPlan } from '../../site/branding-plan.ts';
import type { Branding } from '../shared/site/branding.ts';

/** The navbar's items that Lectern's sidebar, search and menus of versions and languages already are. */
const builtInTypes = ['docSidebar', 'docsVersion', 'docsVersionDropdown', 'localeDropdown', 'search'];

/** The navbar, the footer and the style sheets. `theme` holds the options of the classic theme. */
export function readBranding(config: Data, theme: Data, staticFolders: string[], branding: Branding): BrandingPlan {
  const addItem = (item: Data, list: 'headerLinks' | 'menuLinks' | 'footerLinks'): void => {
    const { type, docId, items } = item;
    const label = item.label ?? item['aria-label'];
    const address = item.to ?? item.href;
    if (builtInTypes.includes(String(type))) return;
    if (type === 'doc' && typeof docId === 'string')
      branding.add(list, { label: typeof label === 'string' ? label : undefined, page: docId });
    else if (address) branding.link(list, label, address, item.className);
    else if (!items && (item.html ?? item.value)) branding.linksIn(list, item.html ?? item.value);
    else if (!items) branding.omit('links', label ?? type);
    for (const inner of branding.records('links', items)) addItem(inner, list === 'footerLinks' ? list : 'menuLinks');
  };

  const themeConfig = branding.known(config.themeConfig);
  const navbar = branding.known(themeConfig.navbar);
  const logo = branding.record('logo', navbar.logo);
  branding.logo({ light: logo.src, dark: logo.srcDark }, staticFolders, !navbar.title);
  for (const item of branding.records('links', navbar.items)) addItem(item, 'headerLinks');

  const footer = branding.record('footer', themeConfig.footer);
  for (const item of branding.records('footer', footer.links)) addItem(item, 'footerLinks');
  branding.footerLine(footer.copyright);
  branding.omit('footer', branding.record('footer', footer.logo).src);

  branding.styles(theme.customCss);
  branding.styles(config.stylesheets);
  return branding.plan;
}
