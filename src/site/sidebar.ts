import type { Translate } from '../i18n/label.ts';
import { escapeText } from '../model/escape.ts';
import type { NavigationItem, Site } from './model.ts';

/** A larger site shows only the way to the current page, so that a page's weight does not grow with the site. */
const whole = 40;
const siblings = 20;

export function sidebarHtml({ navigation, documents }: Site, current: string, t: Translate): string {
  const showsAll = documents.length <= whole;
  const link = ({ url, route }: NavigationItem, label: string): string =>
    `<a href="${url}"${route === current ? ' aria-current="page"' : ''}>${escapeText(label)}</a>`;
  const entries = (parent: NavigationItem): string => {
    const { children } = parent;
    const here = children.findIndex(({ route }) => current.startsWith(route));
    const start = Math.max(0, Math.min(here - siblings / 2, children.length - siblings));
    const shown = showsAll ? children : children.slice(start, start + siblings);
    const items = shown.map((item) => {
      if (!item.children.length) return `<li>${link(item, item.label)}`;
      const open = showsAll || current.startsWith(item.route);
      return `<li class="folder${open ? '' : ' closed'}">${link(item, item.label)}${open ? `<ul>${entries(item)}</ul>` : ''}`;
    });
    if (shown.length < children.length)
      items.push(`<li class="all"><a href="${parent.url}#lectern-contents">${escapeText(t('allPages'))}</a>`);
    return items.join('');
  };
  return `<ul><li>${link(navigation, t('home'))}${entries(navigation)}</ul>`;
}
