import { join } from 'node:path';
import type { Project } from '../config/project.ts';
import { findPackageRoot, ProjectFiles } from '../input/project-files.ts';
import type { Plan } from '../site/plan.ts';
import type { SiteAdapter } from '../site/site-adapter.ts';
import { hasToolConfig } from './shared/site/find-configs.ts';
import { readFolderSettings } from './shared/site/folder-settings.ts';

export const sites: SiteAdapter = {
  rootFiles: ['mkdocs.yml', 'mkdocs.yaml', 'book.toml', 'docusaurus.config.js', 'docusaurus.config.ts', 'sidebars.js'],

  async adaptPlan(own, project) {
    const plan = await withToolConfigs(own, project);
    // A folder's own settings and Docusaurus's `@site` clash with nothing, so they work in any site.
    const expandAlias = (path: string): string =>
      join(findPackageRoot(project.contentRoot) ?? project.projectRoot, path.replace(/^@site\//, ''));
    return {
      ...plan,
      navigation: { ...plan.navigation, readFolderSettings },
      linking: { expandAlias, ...plan.linking },
    };
  },
};

async function withToolConfigs(own: Plan, project: Project): Promise<Plan> {
  if (project.file) return own;
  const files = new ProjectFiles(project.projectRoot);
  if (!hasToolConfig(project, files)) return { ...own, inputs: [...own.inputs, ...Object.keys(files.dependencies)] };
  const { planFromTools } = await import('./shared/site/to-plan.ts');
  return planFromTools(own, project);
}
