import { type Data, isData } from '../../parse/javascript/values.ts';
import type { BrandingPlan } from '../../site/branding-plan.ts';
import type { Branding } from '../shared/site/branding.ts';

/** The components that a site may replace, by the part of its branding that they draw. */
const overrides = { SiteTitle: 'logo', Header: 'links', SocialIcons: 'links', Footer: 'footer' } as const;

/** `config` holds the options of `starlight()`. */
export function readBranding(config: Data, root: string, branding: Branding): BrandingPlan {
  const logo = branding.record('logo', config.logo);
  branding.logo({ light: logo.light ?? logo.src, dark: logo.dark }, [root], logo.replacesTitle === true);

  // Older versions have a map from icons to addresses.
  const social = isData(config.social)
    ? Object.entries(config.social).map(([icon, href]): Data => ({ icon, href }))
    : branding.records('links', config.social);
  for (const { label, href, icon } of social) branding.link('headerLinks', label, href, icon);

  branding.styles(config.customCss);
  const components = branding.known(config.components);
  for (const [name, part] of Object.entries(overrides)) branding.omit(part, components[name]);
  return branding.plan;
}
