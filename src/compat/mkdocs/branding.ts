import type { Data } from '../../parse/javascript/values.ts';
import type { BrandingPlan } from '../../site/branding-plan.ts';
import type { Branding } from '../shared/site/branding.ts';

/** `folders` are those whose files the site serves: its documents, and its own parts of the theme. */
export function readBranding(config: Data, folders: string[], branding: Branding): BrandingPlan {
  const theme = branding.known(config.theme);
  branding.logo({ light: theme.logo }, folders);
  // Material's icons are not at hand.
  if (!theme.logo) branding.omit('logo', branding.known(theme.icon).logo);

  branding.link('headerLinks', undefined, config.repo_url);
  for (const { link, icon } of branding.records('links', branding.known(config.extra).social))
    branding.link('footerLinks', undefined, link, icon);
  branding.footerLine(config.copyright);

  branding.styles(config.extra_css);
  branding.styles(theme.custom_dir);
  return branding.plan;
}
