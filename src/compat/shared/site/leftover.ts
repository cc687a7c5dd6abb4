// A site that has moved to Lectern often keeps its old config. That file alone must not make the build forgive mistakes.
import { existsSync } from 'node:fs';
import { documentsIn } from '../../../build/discover.ts';
import type { Project } from '../../../config/project.ts';
import { readText } from '../../../input/load.ts';
import type { ProjectFiles } from '../../../input/project-files.ts';
import type { FoundSite, ToolExclusion } from './tool.ts';

/** What other tools' pages write, and Lectern's do not. A match in a code block counts too, since some of it works there. */
const toolSyntax = [
  // Callouts, tabs and containers: `!!! note`, `=== "Tab"`, `/// note`, `::: tip`.
  /^[ \t>]*(!!!|\?\?\?\+?|===\+?|\/{3,}|:{3,}) ["\w]/m,
  // Includes: `--8<--`, `<<< @/a.js`, `<!--@include: a.md-->`, `{!a.md!}`.
  /-8<-|^<<< |<!--\s*@include|\{!/m,
  // Templates: `{% if %}`, `{# remark #}`, `{{ name }}`, `{{#include a.rs}}`.
  /\{%|\{#\s|(?<!\$)\{\{\s*[#$\w][^\n{}:]*\}\}/,
  // Attribute lists: `{ .wide }`, `{: #id }`, `![](a.png){ width=300 }`.
  /\{:? \s*[.#]\w|\{:|\)\{/,
  // Icons, keys, abbreviations and markers: `:material-tea:`, `++ctrl++`, `*[HTML]: …`, `[TOC]`, `<div markdown>`.
  /:(material|octicons|fontawesome|simple)-|\+\+[a-z][\w+-]*\+\+|^\*\[.+\]:|^\[+toc\]|<\w+ [^<>\n]*\bmarkdown\b/im,
  // Components and scripts.
  /['"(](@theme|@site|@docusaurus|@astrojs\/starlight)\b|<script setup|<(TabItem|Badge)\b/,
  // Front matter.
  /^(sidebar_\w+|hide_\w+|nav_order|permalink|layout|template|hide|id):/m,
];

/** Whether a config still decides which pages a site has, or in what order. */
function arrangesSite(site: FoundSite | undefined, exclusions: ToolExclusion[], { config }: Project): boolean {
  if (exclusions.some(({ isByOmission }) => isByOmission)) return true;
  if (!site) return false;
  // Starlight's settings stand in the same file as Lectern's, so nobody has forgotten them.
  if (site.tool.name === 'Starlight') return true;
  return !config.sidebar && site.editions.some(({ sidebar }) => sidebar?.length);
}

/**
 * Whether the other tools' configs only lie beside a site that has a config of Lectern's own: they do not arrange it,
 * and no document is written for them. `files` records the documents that this read.
 */
export function isLeftover(
  { site, exclusions }: { site?: FoundSite; exclusions: ToolExclusion[] },
  project: Project,
  files: ProjectFiles,
): boolean {
  if (!project.hasOwnConfig || arrangesSite(site, exclusions, project)) return false;
  const usesToolSyntax = (file: string): boolean => {
    const text = readText(file, files) ?? '';
    return toolSyntax.some((pattern) => pattern.test(text));
  };
  const { content } = project.config;
  return existsSync(content) && !documentsIn(content, project).some(usesToolSyntax);
}
