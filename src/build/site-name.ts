import { basename, join } from 'node:path';
import { titleOfName } from '../compile/title.ts';
import type { Project } from '../config/project.ts';
import type { Document } from '../site/model.ts';
import type { Appearance } from '../site/plan.ts';
import type { History } from './git.ts';

/** Matches the names of folders that say nothing of what is in them, like `docs` and `src`. */
const commonFolder = /^(docs?|documentation|src|content|website|site|book|pages)$/i;

/** The name of a site: the one in a config, else that of its home page or its folder, else the repository's. */
export function nameOfSite(
  project: Project,
  appearance: Appearance,
  home: Document | undefined,
  history: History,
): string {
  const { config, root, projectRoot } = project;
  const title = config.title ?? appearance.title;
  if (title !== undefined) return title;
  const repository = history.repository ?? titleOfName(basename(projectRoot) || 'Lectern');
  if (appearance.namedAfter === 'repository') return repository;

  const isNamedAfterFolder = home && commonFolder.test(home.title) && home.title === basename(join(home.file, '..'));
  if (home && !isNamedAfterFolder) return home.title;
  const folder = basename(root);
  return commonFolder.test(folder) || !folder ? repository : titleOfName(folder);
}
