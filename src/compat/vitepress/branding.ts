import { join } from 'node:path';
import { type Data, isData } from '../../parse/javascript/values.ts';
import type { BrandingPlan } from '../../site/branding-plan.ts';
import { Branding } from '../shared/site/branding.ts';
import type { ConfigReader } from '../shared/site/config-reader.ts';

interface Site {
  file: string;
  root: string;
  publicDir: string;
  /** The default language's `themeConfig`. */
  theme: Data;
  /** The attributes of the tags in `head`. */
  headTags: Data[];
}

export function readBranding({ file, root, publicDir, theme, headTags }: Site, reader: ConfigReader): BrandingPlan {
  const branding = new Branding(file, reader);
  const logo = isData(theme.logo) ? theme.logo : { src: theme.logo };
  const pathOf = (picture: unknown): unknown => (isData(picture) ? picture.src : picture);
  const standsAlone = theme.siteTitle === false || theme.siteTitle === '';
  branding.logo({ light: pathOf(logo.light ?? logo.src), dark: pathOf(logo.dark) }, [publicDir], standsAlone);

  const addItems = (items: unknown, list: 'headerLinks' | 'menuLinks'): void => {
    for (const item of branding.records('links', items)) {
      if (item.items) addItems(item.items, 'menuLinks');
      else branding.link(list, item.text ?? item.component, item.link);
    }
  };
  addItems(theme.nav, 'headerLinks');
  for (const { ariaLabel, link, icon } of branding.records('links', theme.socialLinks))
    branding.link('headerLinks', isData(icon) ? ariaLabel : undefined, link, icon);

  const footer = branding.record('footer', theme.footer);
  branding.footerLine(footer.message);
  branding.footerLine(footer.copyright);

  branding.styles(headTags.filter(({ rel }) => rel === 'stylesheet'));
  branding.stylesIn(join(root, '.vitepress/theme'));
  return branding.plan;
}
