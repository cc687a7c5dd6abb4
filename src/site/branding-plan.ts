import type { SidebarEntry } from './plan.ts';

/** What a plan puts in the header and the footer of every page. The site's own options win over each part. */
export interface BrandingPlan {
  /** The config that says so. */
  file: string;
  logo?: LogoPlan;
  headerLinks: SidebarEntry[];
  /** Links for the header's menu, even if there is room beside it. */
  menuLinks: SidebarEntry[];
  footerLinks: SidebarEntry[];
  /** Lines such as a copyright notice. */
  footerLines: Phrase[][];
  /** What the config asks for and the site will not have. */
  omissions: Omission[];
}

export interface LogoPlan {
  file: string;
  /** Takes the place of `file` in the dark colour scheme. */
  darkFile?: string;
  /** Whether it is meant to stand alone, without the site's name. */
  standsAlone?: boolean;
}

/** A part of a line of text. */
export interface Phrase {
  text: string;
  link?: string;
}

export interface Omission {
  part: 'logo' | 'links' | 'footer' | 'styles';
  /** What the config calls it, such as a path or a label. */
  name: string;
}
