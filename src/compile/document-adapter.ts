/** Reads documents that are written in another syntax than Lectern's own. */
export type DocumentAdapter = object;
