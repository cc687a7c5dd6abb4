/** Finds sites that are described by another config than Lectern's own. */
export type SiteAdapter = object;
