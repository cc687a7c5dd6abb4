import type { SiteAdapter } from '../site/site-adapter.ts';

export const sites: SiteAdapter = {};
