import { existsSync } from 'node:fs';
import { join } from 'node:path';
import type { SidebarOption } from '../config/navigation.ts';
import type { Project } from '../config/project.ts';
import { configFileIn } from '../config/site.ts';
import { realPath } from '../files/paths.ts';
import type { Problem } from '../problems/problem.ts';
import { labelIn } from './own-labels.ts';
import { placeOfText } from './place-of-text.ts';
import type { EditionPlan, Locale, Plan, SidebarEntry } from './plan.ts';
import { routeOfPath } from './urls.ts';

/** Whether the project is all of its config's content. `sidebar`, `locales` and `versions` say nothing of a part. */
export const isWholeSite = ({ file, config, contentRoot }: Project): boolean =>
  !file && contentRoot === realPath(config.content);

/** The plan that Lectern's own options describe. */
export function ownPlan(project: Project): Plan {
  return {
    configFile: configOf(project),
    appearance: { namedAfter: 'home-page' },
    navigation: {
      indexDocument: 'heads-group',
      documentsFirst: true,
      collapsed: false,
      inheritsOrder: true,
      entriesForHome: 1,
      homeLists: 'sections',
    },
    routing: { spareSuffixes: [], redirects: [] },
    linking: { routeStarts: ['.'], otherPages: [], oldBase: '/' },
    severities: { deadSidebarEntry: 'check', failedComponent: 'error' },
    exclusions: [],
    staticFolders: [],
    vitePlugins: [],
    ...ownEditions(project),
  };
}

/** An edition for each version in each language, and the folders that were looked for. */
function ownEditions(project: Project): Pick<Plan, 'editions' | 'inputs' | 'problems'> {
  const { config, contentRoot } = project;
  if (!isWholeSite(project))
    return { editions: [{ prefix: '/', sources: [{ folder: contentRoot, route: '/' }] }], inputs: [], problems: [] };

  const inputs: string[] = [];
  const hasFolder = (path: string): boolean => {
    inputs.push(join(contentRoot, path));
    return existsSync(join(contentRoot, path));
  };
  const locales = Object.entries(config.locales).map(([lang, label]): Locale => ({ lang, label }));
  const versions = Object.entries(config.versions);
  const sidebar = ownSidebar(project);

  const editionOf = (locale: Locale | undefined, version?: string, versionFolder = ''): EditionPlan => {
    const language = locale?.lang ?? '';
    const nestings = [join(language, versionFolder), join(versionFolder, language)];
    const isInContentFolder = locale === locales[0] && !hasFolder(language);
    const path = nestings.find(hasFolder) ?? (isInContentFolder ? versionFolder : join(language, versionFolder));
    const prefix = routeOfPath(path);
    return { prefix, locale, version, sidebar, sources: [{ folder: join(contentRoot, path), route: prefix }] };
  };
  const editions = (locales.length ? locales : [undefined]).flatMap((locale) =>
    versions.length ? versions.map(([label, folder]) => editionOf(locale, label, folder)) : editionOf(locale),
  ) as Plan['editions'];
  // What lies in no edition's folder is the first edition's.
  if (editions.every(({ prefix }) => prefix !== '/')) editions[0].sources.push({ folder: contentRoot, route: '/' });

  const problems = editions
    .filter(({ locale, version, sources }) => version && locale === locales[0] && !existsSync(sources[0].folder))
    .map(({ version = '' }): Problem => ({
      ...placeOfText(configOf(project), version),
      rule: 'source',
      severity: 'error',
      message: `The version "${version}" has no folder "${config.versions[version]}" in the content folder.`,
      fix: 'Create the folder, or fix its name.',
    }));
  return { editions, inputs, problems };
}

const configOf = ({ root }: Project): string => configFileIn(root) ?? root;

export function ownSidebar(project: Project): SidebarEntry[] | undefined {
  const file = configOf(project);
  const entryOf = (option: SidebarOption): SidebarEntry => {
    if (typeof option === 'string') return { page: option, file };
    const label = labelIn(option.label, project.config);
    const translations = typeof option.label === 'string' ? undefined : option.label;
    if ('items' in option) return { ...option, label, translations, items: option.items.map(entryOf) };
    return { ...option, label, translations, file };
  };
  return project.config.sidebar?.map(entryOf);
}
