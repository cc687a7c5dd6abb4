import { dirname, join } from 'node:path';
import type { Project } from '../../config/project.ts';
import { isInside } from '../../input/project-files.ts';
import type { Plan } from '../plan.ts';
import { ConfigReader } from './config-reader.ts';
import { docusaurus } from './docusaurus.ts';
import { withHostFiles } from './host-files.ts';
import { mdBook } from './mdbook.ts';
import { mkDocs } from './mkdocs.ts';
import { starlight } from './starlight.ts';
import type { Tool } from './tool.ts';
import { vitePress } from './vitepress.ts';

/** The tools whose sites Lectern reads. */
const tools: Tool[] = [docusaurus, vitePress, starlight, mkDocs, mdBook];

/** Where repositories keep their sites. */
const siteFolders = ['docs', 'doc', 'documentation', 'website', 'site', 'www', 'book', 'guide', 'docs-site'].flatMap(
  (name) => [name, ...['apps', 'packages', 'docs'].map((parent) => join(parent, name))],
);

/** The folders that a config for the named one may be in: itself, those above, and the usual ones below and beside. */
function rootsFor({ contentRoot, projectRoot }: Project): string[] {
  const upward = [contentRoot];
  for (let folder = contentRoot; folder !== projectRoot && isInside(projectRoot, folder) && upward.length < 4;)
    upward.push((folder = dirname(folder)));
  const around = upward.slice(0, 2).flatMap((folder) => siteFolders.map((name) => join(folder, name)));
  return [...new Set([...upward, ...around])];
}

/** The plan of another tool's site, if the project's folder is that site's documents or holds them. */
export function toolPlan(project: Project): { plan?: Plan; inputs: string[] } {
  const { contentRoot: named, projectRoot } = project;
  const search = new ConfigReader(projectRoot);
  const inputs = new Set<string>();
  for (const root of rootsFor(project)) {
    for (const tool of search.files.exists(root) ? tools : []) {
      const configFile = search.firstIn(root, ...tool.configNames);
      if (!configFile) continue;
      const reader = new ConfigReader(projectRoot);
      const site = tool.read(configFile, reader, { root, named });
      for (const input of Object.keys(reader.files.dependencies)) inputs.add(input);
      if (!site || !reader.firstIn(site.docs, '.') || !(isInside(named, site.docs) || named === root)) continue;
      const described = withHostFiles({ ...site.tool, name: tool.name, configFile, root }, site.editions, reader);
      const all = [...inputs, ...Object.keys(reader.files.dependencies), ...Object.keys(search.files.dependencies)];
      return {
        plan: { editions: site.editions, tool: described, inputs: all, problems: reader.problems(tool.name) },
        inputs: all,
      };
    }
  }
  return { inputs: [...inputs, ...Object.keys(search.files.dependencies)] };
}
