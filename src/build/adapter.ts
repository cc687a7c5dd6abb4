import type { DocumentAdapter } from '../compile/document-adapter.ts';
import type { Project } from '../config/project.ts';
import type { SiteAdapter } from '../site/site-adapter.ts';
import { registered } from './registered-adapters.ts';

/** Turns other kinds of project into the core's own types. This interface is private, and may change. */
export interface Adapter {
  documents: DocumentAdapter;
  sites: SiteAdapter;
}

/** The adapters that a project uses. */
export function adaptersOf(config: Pick<Project['config'], 'compat'>): Adapter[] {
  return config.compat ? registered : [];
}

/** The names of the files that may mark the top folder of a project, besides package.json and .git. */
export function rootFilesOf(config: Pick<Project['config'], 'compat'>): string[] {
  return adaptersOf(config).flatMap(({ sites }) => sites.rootFiles);
}
