import type { Project } from '../../../config/project.ts';
import { isInside } from '../../../input/project-files.ts';
import type { Problem } from '../../../problems/problem.ts';
import { coversFolder } from '../../../site/exclusions.ts';
import { ConfigReader } from './config-reader.ts';
import { docusaurus } from '../../docusaurus/site.ts';
import { configNames, rootsFor } from './find-configs.ts';
import { withHostFiles } from './host-files.ts';
import { type JekyllSite, readJekyllSite } from '../../jekyll/site.ts';
import { mdBook } from '../../mdbook/site.ts';
import { mkDocs } from '../../mkdocs/site.ts';
import { starlight } from '../../starlight/site.ts';
import type { FoundSite, Tool, ToolExclusion } from './tool.ts';
import { vitePress } from '../../vitepress/site.ts';

/** The tools whose sites Lectern reads. */
const tools: Tool[] = [docusaurus, vitePress, starlight, mkDocs, mdBook];

/** What other tools' configs say of a project. The plan is there if the project's folder is one site's documents or holds them. */
export interface ToolFindings {
  plan?: FoundSite;
  /** The nearest, if there is no plan. */
  jekyll?: JekyllSite;
  exclusions: ToolExclusion[];
  inputs: string[];
  /** The rules for private files that could not be read. */
  errors: Problem[];
}

/** Reads the configs around a project. What they exclude also holds for a part of their site. */
export function readTools(project: Project): ToolFindings {
  const { contentRoot: named, projectRoot } = project;
  const search = new ConfigReader(projectRoot);
  const roots = rootsFor(project).filter((root) => search.files.exists(root));
  const found: ToolFindings = { exclusions: [], inputs: [], errors: [] };
  const overlaps = (folder: string): boolean => isInside(folder, named) || isInside(named, folder);
  const keep = (exclusions: ToolExclusion[], reader: ConfigReader): void => {
    // Whoever names an excluded folder wants to see it.
    found.exclusions.push(...exclusions.filter((exclusion) => !coversFolder(exclusion, named)));
    found.errors.push(...reader.errors);
  };
  const readers = [search];
  const newReader = (): ConfigReader => {
    const reader = new ConfigReader(projectRoot);
    readers.push(reader);
    return reader;
  };

  for (const root of roots) {
    for (const tool of tools) {
      const configFile = found.plan ? undefined : search.firstIn(root, ...tool.configNames);
      if (!configFile) continue;
      const reader = newReader();
      const site = tool.read(configFile, reader, { root, named, project });
      if (!site || !reader.firstIn(site.docs, '.')) continue;
      const { editions, exclusions = [] } = site;
      if (isInside(named, site.docs) || named === root) {
        const described = withHostFiles({ ...site.tool, name: tool.name, configFile, root }, editions, reader);
        found.plan = { editions, tool: described, problems: reader.problems(tool.name) };
        keep(exclusions, reader);
      } else if (editions.some(({ sources }) => sources.some(({ folder }) => overlaps(folder)))) {
        keep(
          exclusions.filter(({ isByOmission }) => !isByOmission),
          reader,
        );
      }
    }
  }
  // Beside another tool's site, Jekyll's config describes a different site.
  for (const root of found.plan ? [] : roots.filter(overlaps)) {
    const configFile = search.firstIn(root, ...configNames.jekyll);
    if (!configFile) continue;
    const reader = newReader();
    const site = readJekyllSite(configFile, root, reader);
    found.jekyll ??= site;
    keep(site.exclusions, reader);
  }
  found.inputs = readers.flatMap(({ files }) => Object.keys(files.dependencies));
  return found;
}
