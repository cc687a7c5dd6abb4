import { basename, join } from 'node:path';
import { titleOfName } from '../compile/title.ts';
import type { Project } from '../config/project.ts';
import type { Document } from '../site/model.ts';
import type { ToolPlan } from '../site/plan.ts';
import type { History } from './git.ts';

/** Matches the names of folders that say nothing of what is in them, like `docs` and `src`. */
const commonFolder = /^(docs?|documentation|src|content|website|site|book|pages)$/i;

/** The name of a site: the one in a config, else that of its home page or its folder, else the repository's. */
export function nameOfSite(
  project: Project,
  tool: ToolPlan | undefined,
  home: Document | undefined,
  history: History,
): string {
  const { config, root, projectRoot } = project;
  const repository = history.repository ?? titleOfName(basename(projectRoot) || 'Lectern');
  if (tool) return config.title ?? tool.title ?? repository;
  const folder = basename(root);
  const isNamedAfterFolder = home && commonFolder.test(home.title) && home.title === basename(join(home.file, '..'));
  if (home && !isNamedAfterFolder) return config.title ?? home.title;
  return config.title ?? (commonFolder.test(folder) || !folder ? repository : titleOfName(folder));
}
