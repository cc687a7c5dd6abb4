import { existsSync } from 'node:fs';
import { basename, join, relative, sep } from 'node:path';
import type { Project } from '../config/project.ts';
import { titleOfName } from '../compile/title.ts';
import { isExternal } from '../compile/references.ts';
import { accentCss } from '../theme/accent.ts';
import { Assets } from './assets.ts';
import { clientFiles } from '../theme/client-files.ts';
import { Compiler, type Progress } from './compiler.ts';
import { discover } from './discover.ts';
import { type History, readHistory } from './git.ts';
import { linkDocument } from '../site/link.ts';
import type { Document, Site } from '../site/model.ts';
import { chooseTheme } from '../site/choose-theme.ts';
import { buildNavigation, flatten } from '../site/navigation.ts';
import { buildRoutes, collectTags, routeConflicts } from '../site/routes.ts';
import { Targets } from '../site/targets.ts';
import { urlOf } from '../site/urls.ts';

export interface LoadOptions {
  compiler?: Compiler;
  progress?: Progress;
  /** What git knows, if the caller has asked already. */
  history?: Promise<History>;
  /** Resolves to a test of whether the Astro project around the site has a page on a route. */
  foreignRoutes?: Promise<(route: string) => boolean>;
}

/** Reads, compiles and links a whole site. What is wrong with its content is in `problems`. */
export async function loadSite(project: Project, options: LoadOptions = {}): Promise<Site> {
  const { config, base, contentRoot, projectRoot, dialect, notes, sourceLines } = project;
  const entries = discover(project);
  const jobs = entries.map(({ file }) => {
    const inDecks =
      relative(join(contentRoot, '..'), file).split(sep).slice(0, -1).includes('decks') ||
      (file.startsWith(config.content + sep) && relative(config.content, file).split(sep).includes('decks'));
    return { file, contentRoot, projectRoot, inDecks, dialect, math: config.math, notes, sourceLines };
  });
  const [compiled, history] = await Promise.all([
    (options.compiler ?? new Compiler()).compile(jobs, options.progress, project.extensions),
    options.history ?? readHistory(contentRoot),
  ]);

  const all = compiled.map(({ document }, index): Document => {
    const entry = entries[index]!;
    return {
      ...document,
      ...entry,
      url: urlOf(base, entry.route),
      presentUrl: document.frontMatter.present ? urlOf(base, `${entry.route}present/`) : undefined,
      editUrl: editUrlOf(entry.file, project, history),
      updated: history.updated.get(entry.file),
    };
  });
  const isShown = ({ frontMatter }: Document): boolean => !frontMatter.draft || project.drafts || Boolean(project.file);
  const shown = all.filter(isShown);
  const navigation = buildNavigation(shown, base);
  const documents = flatten(navigation).flatMap((item) => item.document ?? []);
  const tags = collectTags(documents, base);
  const assets = new Assets();
  const logoUrl = config.logo && urlOf(base, (await assets.publish(config.logo, false)).path);
  const icon =
    project.publicDir && ['favicon.svg', 'favicon.ico'].find((name) => existsSync(join(project.publicDir!, name)));
  const site: Site = {
    project,
    title: config.title ?? navigation.document?.title ?? titleOfName(basename(project.root) || 'Lectern'),
    description: config.description ?? navigation.document?.frontMatter.description,
    logoUrl,
    iconUrl: icon ? urlOf(base, icon) : (logoUrl ?? plainIcon(config.accent)),
    links: config.links.map(({ label, href }) => ({
      label,
      href: isExternal(href) ? href : urlOf(base, '') + href.replace(/^\.?\//, ''),
    })),
    accentCss: accentCss(config.accent),
    client: clientFiles(base),
    documents,
    navigation,
    tags,
    routes: buildRoutes(navigation, tags),
    assets: assets.files,
    inputs: new Set(compiled.flatMap(({ dependencies }) => Object.keys(dependencies))),
    problems: [
      ...(project.warnings ?? []),
      ...shown.flatMap((document) => document.problems),
      ...routeConflicts(shown),
    ],
  };
  if (config.logo) site.inputs.add(config.logo);
  for (const document of documents) chooseTheme(document, site);
  if (Object.keys(config.themes).length)
    site.themesUrl = await (await import('./slide-themes.ts')).publishThemes(site, assets);

  const drafts = new Set(all.filter((document) => !isShown(document)).map((document) => document.file));
  const targets = new Targets(site, drafts, (await options.foreignRoutes) ?? (() => false));
  // A few at a time, to keep few files open.
  for (let start = 0; start < documents.length; start += 8)
    await Promise.all(
      documents.slice(start, start + 8).map((document) => linkDocument(document, site, targets, assets)),
    );
  assets.prune();
  return site;
}

function editUrlOf(file: string, { config, root }: Project, { editing }: History): string | undefined {
  const from = config.editUrl ? { root, url: config.editUrl.replace(/\/?$/, '/') } : editing;
  return from && from.url + urlOf('', relative(from.root, file).replaceAll(sep, '/'));
}

function plainIcon(accent: string): string {
  const svg = `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 16 16"><rect width="16" height="16" rx="4" fill="${accent}"/><path d="M3.5 6l9-2.5M8 5v7.5M5 12.5h6" stroke="#fff" stroke-width="1.5" stroke-linecap="round"/></svg>`;
  return `data:image/svg+xml,${encodeURIComponent(svg)}`;
}
