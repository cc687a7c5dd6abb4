// Turns what other tools' configs say into the core's plan. All that their sites have in common is decided here.
import { join, relative } from 'node:path';
import type { Project } from '../../../config/project.ts';
import { configFileIn } from '../../../config/site.ts';
import { ProjectFiles } from '../../../input/project-files.ts';
import type { Appearance, LinkRules, NavigationRules, Plan, RoutingRules } from '../../../site/plan.ts';
import { withJekyllSite } from '../../jekyll/plan.ts';
import { starlightSubstitutes } from '../../starlight/components/plugin.ts';
import { starlightVariables } from '../../starlight/variables.ts';
import type { ReaderSettings } from '../reader-settings.ts';
import { addToolAnchors } from './anchors.ts';
import { readTools, type ToolFindings } from './index.ts';
import { documentsOutsideSite, omittedDocuments } from './left-out.ts';
import { isLeftover } from './leftover.ts';
import type { FoundSite, ToolPlan } from './tool.ts';

/** Lectern's own options come before another tool's config. What that config keeps private stays private. */
export function planFromTools(own: Plan, project: Project): Plan {
  const findings = readTools(project);
  const { plan: site, jekyll, exclusions } = findings;
  const hasOwnEditions = own.editions.length > 1;
  let plan = site && !hasOwnEditions ? planOfSite(site, findings, own, project) : withExclusions(own, findings);
  if (jekyll) plan = withJekyllSite(plan, jekyll, project);

  const documents = new ProjectFiles(project.projectRoot);
  const isStrict = isLeftover({ site, exclusions }, project, documents);
  plan.inputs = [...plan.inputs, ...Object.keys(documents.dependencies)];
  if (!isStrict) return plan;
  // The routes stay, so that links to the site keep working.
  return { ...plan, severities: own.severities, readerSettings: { isLeftover: true } satisfies ReaderSettings };
}

function withExclusions(own: Plan, { exclusions, inputs, errors }: ToolFindings): Plan {
  return {
    ...own,
    exclusions: exclusions.filter(({ isByOmission }) => !isByOmission),
    inputs: [...own.inputs, ...inputs],
    problems: [...own.problems, ...errors],
  };
}

function planOfSite(site: FoundSite, { exclusions, inputs, errors }: ToolFindings, own: Plan, project: Project): Plan {
  const { tool, editions } = site;
  const ownSidebar = own.editions[0].sidebar;
  for (const edition of editions) {
    if (ownSidebar) edition.sidebar = ownSidebar;
    for (const source of edition.sources) source.contentRoot = source.folder;
  }
  const { anchors } = tool;
  return {
    editions,
    configFile: tool.configFile,
    appearance: appearanceOf(tool),
    navigation: navigationOf(tool),
    routing: routingOf(site, project),
    linking: linkingOf(site, project),
    // A plugin of the tool may have made the page, and a component may work only inside the tool.
    severities: { deadSidebarEntry: 'warning', failedComponent: 'warning' },
    exclusions,
    // A book whose sources lie in the repository's root would publish the whole repository.
    staticFolders: (tool.staticFolders ?? []).filter((folder) => folder !== tool.root),
    vitePlugins: [starlightSubstitutes(tool.root)],
    readerSettings: { tool: tool.name, autoImports: tool.autoImports } satisfies ReaderSettings,
    finishDocument: anchors && ((document) => addToolAnchors(document, anchors)),
    review: (usedFiles) => [
      ...documentsOutsideSite(site, project),
      ...omittedDocuments(exclusions, project, usedFiles),
    ],
    inputs,
    problems: [...site.problems, ...errors],
  };
}

function appearanceOf({ name, title, description, lang, icon, branding }: ToolPlan): Appearance {
  const componentCss = name === 'Starlight' ? starlightVariables : undefined;
  return { title, namedAfter: 'repository', description, lang, icon, branding, componentCss };
}

function navigationOf({ indexHeadsFolder, idOf, sidebarPage, opensAtFirstPage }: ToolPlan): NavigationRules {
  return {
    indexDocument: indexHeadsFolder ? 'heads-group' : 'first-entry',
    documentsFirst: !indexHeadsFolder,
    collapsed: true,
    inheritsOrder: false,
    idOf,
    sidebarPage,
    opensAtFirstPage,
    entriesForHome: 0,
    homeLists: 'talks',
    // The tool may have made a whole page from a template or a component.
    hasPlaceholders: true,
  };
}

function routingOf({ tool, editions }: FoundSite, { contentRoot }: Project): RoutingRules {
  const { routeOf, hasHtmlAddresses, olderRoutesOf } = tool;
  const redirects = [...(tool.redirects ?? [])];
  if (tool.opensAtFirstPage) {
    // mdBook's SUMMARY.md may have no route of its own, and was once a page.
    const docs = relative(contentRoot, editions[0].sources[0].folder);
    redirects.push([`${docs}/SUMMARY`, '/']);
  }
  // The tools differ in the case of their routes.
  return { routeOf, spareSuffixes: ['-2'], ignoresCase: true, hasHtmlAddresses, redirects, olderRoutesOf };
}

function linkingOf({ tool, editions }: FoundSite, project: Project): LinkRules {
  return {
    // Most tools serve a page without a slash at its end, so that a relative link starts one level higher.
    routeStarts: ['.', '..'],
    rootFolders: ({ source }) => [source.folder, editions[0].sources[0].folder, tool.root],
    startFolders: ({ source }) => [source.folder],
    // MkDocs leaves raw HTML alone, so that its paths start from the page's address.
    fileFolders: ({ source, route }) => [join(source.folder, route.slice(source.route.length))],
    expandAlias: (path) => join(tool.root, path.replace(/^@site\//, '')),
    staysInLanguage: tool.localisesLinks,
    matchesAnchorsByLetters: tool.hasOwnAnchors,
    // An owner who has a config of Lectern's can list the other sites in `ignoreLinks`.
    hasSiblings: tool.hasSiblings && !configFileIn(project.root),
    otherPages: tool.otherPages ?? [],
    oldBase: tool.oldBase ?? '/',
    oldAddress: tool.address,
  };
}
