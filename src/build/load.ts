import { existsSync } from 'node:fs';
import { join, relative, sep } from 'node:path';
import type { CompileJob } from '../compile/compile.ts';
import type { FrontMatter } from '../config/front-matter.ts';
import type { Project } from '../config/project.ts';
import { isInside, ProjectFiles } from '../input/project-files.ts';
import { isTrue } from '../input/values.ts';
import type { CompiledDocument } from '../model/document.ts';
import type { Problem } from '../problems/problem.ts';
import { applySchemas } from '../schema/apply-schemas.ts';
import { addAstroRedirects } from '../site/astro-redirects.ts';
import { addBranding } from '../site/branding.ts';
import { checkRoutes } from '../site/check-routes.ts';
import { checkSidebars } from '../site/check-sidebar.ts';
import { buildEdition, langOf } from '../site/editions.ts';
import { Elsewhere } from '../site/elsewhere.ts';
import { isDraftByDefault } from '../site/exclusions.ts';
import { linkDocument } from '../site/link.ts';
import type { Entry, Site } from '../site/model.ts';
import { addOwnLinks } from '../site/own-links.ts';
import { placeDocuments, translationFallbacks, type Unplaced } from '../site/place-documents.ts';
import type { EditionPlan, Plan } from '../site/plan.ts';
import { addRedirects } from '../site/redirects.ts';
import { buildRoutes } from '../site/routes.ts';
import { Targets } from '../site/targets.ts';
import { nameUntitled } from '../site/titles.ts';
import { urlOf } from '../site/urls.ts';
import { accentCss } from '../page/accent.ts';
import { clientFiles } from '../page/client-files.ts';
import { Assets } from './assets.ts';
import { Compiler, type Progress } from './compiler.ts';
import { discover } from './discover.ts';
import { type History, readHistory } from './git.ts';
import { addJavaAids } from './java-aids.ts';
import { publishLogo } from './logo.ts';
import { planOf } from './plan-of.ts';
import { nameOfSite } from './site-name.ts';
import { chooseSocialPictures } from './social/choose.ts';
import { publishProgress } from './progress-files.ts';
import { staticFilesOf } from './static-files.ts';

export interface LoadOptions {
  compiler?: Compiler;
  /** The documents, if the caller has just discovered them. */
  entries?: Entry[];
  progress?: Progress;
  /** What git knows, if the caller has asked already. */
  history?: Promise<History>;
  /** Resolves to a test of whether the Astro project around the site has a page on a route. */
  astroPages?: Promise<(route: string) => boolean>;
}

/** Reads, compiles and links a whole site. What is wrong with its content is in `problems`. */
export async function loadSite(project: Project, options: LoadOptions = {}): Promise<Site> {
  const { config, base, contentRoot, projectRoot } = project;
  const plan = await planOf(project);
  const { appearance } = plan;
  const entries = options.entries ?? discover(project, plan);
  const isInContent = entries.every(({ file }) => isInside(contentRoot, file));
  const plugins = config.plugins.length ? await (await import('./site-plugins.ts')).loadPlugins(project) : undefined;
  const themes = { ...plugins?.themes, ...config.themes };
  const offered = { themes: Object.keys(themes), plugins: plugins?.forDocuments };
  const jobs = entries.map((entry) => ({ ...jobOf(entry, plan, project), ...offered }));
  const [compiled, history] = await Promise.all([
    (options.compiler ?? new Compiler()).compile(jobs, options.progress, project.extensions),
    options.history ?? readHistory(isInContent ? contentRoot : projectRoot),
  ]);

  const all = compiled.map(({ document }, index): Unplaced => {
    const entry = entries[index]!;
    const edition = planFor(entry, plan);
    const lang = langOf(edition, plan, project);
    // A guess from the script yields to a language that the site names.
    const guess = lang === 'en' && !edition.locale ? document.lang : undefined;
    return {
      ...document,
      ...entry,
      frontMatter: withDefaults(document, entry, plan),
      language: document.frontMatter.lang ?? guess ?? lang,
      editUrl: editUrlOf(entry.file, project, history),
      updated: history.updated.get(entry.file),
    };
  });
  const isShown = ({ frontMatter }: Unplaced): boolean => !frontMatter.draft || project.drafts || Boolean(project.file);
  const drafts = all.filter((document) => !isShown(document));
  const dependencies = new Set(compiled.flatMap((each) => Object.keys(each.dependencies)));
  const problems: Problem[] = [...(project.warnings ?? []), ...plan.problems, ...(plan.review?.(dependencies) ?? [])];
  const shown = placeDocuments(all.filter(isShown), plan, base, problems);
  for (const document of shown) plan.finishDocument?.(document);
  const assets = new Assets();
  const sharedJava = await addJavaAids(shown, project, assets);
  const pages = [...shown, ...translationFallbacks(shown, plan, base)];

  const files = new ProjectFiles(projectRoot);
  const built = plan.editions.map((edition) => buildEdition(edition, pages, project, { base, plan, files, problems }));
  const editions = built.map(({ edition }) => edition) as Site['editions'];
  const [{ navigation, links, tags }] = editions;
  const title = nameOfSite(project, appearance, navigation.document, history);
  for (const edition of editions) edition.title = config.title ?? (edition.title || title);
  for (const edition of editions) nameUntitled(edition);

  const publish = async (file: string | undefined): Promise<string | undefined> =>
    file && urlOf(base, (await assets.publish(file, false)).path);
  const logo = await publishLogo(project, appearance.branding?.logo, assets);
  const logoUrl = logo?.suitsAnyPlace ? logo.url : undefined;
  const { publicDir } = project;
  const icon = publicDir && ['favicon.svg', 'favicon.ico'].find((name) => existsSync(join(publicDir, name)));
  const documents = editions.flatMap((edition) => [...edition.documents.values()].filter(({ original }) => !original));
  const site: Site = {
    project,
    plan,
    title,
    description: config.description ?? appearance.description ?? navigation.document?.frontMatter.description,
    logo,
    logoUrl,
    iconUrl: icon ? urlOf(base, icon) : ((await publish(appearance.icon)) ?? logoUrl ?? plainIcon(config.accent)),
    accentCss: accentCss(config.accent),
    themes,
    client: clientFiles(base),
    progress: publishProgress(pages, project, assets),
    documents,
    collected: documents,
    editions,
    navigation,
    links,
    tags,
    routes: buildRoutes(editions, plan),
    redirects: new Map(),
    assets: assets.files,
    socialPictures: new Map(),
    staticFiles: staticFilesOf(plan, project, !project.notes || drafts.length > 0),
    servedElsewhere: new Set(),
    inputs: new Set([
      ...dependencies,
      ...Object.keys(files.dependencies),
      ...plan.inputs,
      ...sharedJava,
      ...(plugins?.files ?? []),
      ...(config.logo ? [config.logo] : []),
    ]),
    problems: [...shown.flatMap((document) => document.problems), ...problems],
  };
  addRedirects(site);
  addOwnLinks(site);
  if (Object.keys(themes).length)
    site.themesUrl = await (await import('./style-sheets.ts')).publishThemes(site, assets);
  if (plugins?.css.length)
    site.pluginCssUrl = await (await import('./style-sheets.ts')).publishPluginCss(plugins.css, site, assets);

  const elsewhere = new Elsewhere(site);
  const isAstroPage = (await options.astroPages) ?? (() => false);
  const targets = new Targets(site, new Set(drafts.map(({ file }) => file)), isAstroPage, elsewhere);
  const linked = editions.flatMap(({ documents }) => [...documents.values()]);
  // A few at a time, to keep few files open.
  for (let start = 0; start < linked.length; start += 8)
    await Promise.all(linked.slice(start, start + 8).map((document) => linkDocument(document, site, targets, assets)));
  if (project.origin) await chooseSocialPictures(site, targets, assets);
  site.problems.push(
    ...checkSidebars(site, built, drafts, (link) => targets.urlOfAddress(link)),
    ...elsewhere.problems(),
  );
  if (appearance.branding)
    site.problems.push(...addBranding(site, appearance.branding, built, (link) => targets.urlOfAddress(link)));
  addAstroRedirects(site, targets);
  site.problems.push(...checkRoutes(site));
  await applySchemas(site);
  assets.prune();
  return site;
}

/** A document's front matter, and what a config says in its place. */
function withDefaults({ frontMatter, ownData }: CompiledDocument, { file }: Entry, plan: Plan): FrontMatter {
  if (!isDraftByDefault(file, plan.exclusions) || isTrue(ownData.published)) return frontMatter;
  return { ...frontMatter, draft: true };
}

const planFor = ({ edition }: Entry, { editions }: Plan): EditionPlan =>
  editions.find(({ prefix }) => prefix === edition) ?? editions[0];

function jobOf(entry: Entry, plan: Plan, project: Project): CompileJob {
  const { file, source } = entry;
  const { config, contentRoot, projectRoot, dialect, notes, sourceLines } = project;
  const inDecks =
    relative(join(contentRoot, '..'), file).split(sep).slice(0, -1).includes('decks') ||
    (file.startsWith(config.content + sep) && relative(config.content, file).split(sep).includes('decks'));
  return {
    file,
    contentRoot: source.contentRoot ?? contentRoot,
    compat: config.compat,
    readerSettings: plan.readerSettings,
    lang: langOf(planFor(entry, plan), plan, project),
    labels: config.labels,
    projectRoot,
    inDecks,
    dialect,
    math: config.math,
    notes,
    sourceLines,
  };
}

function editUrlOf(file: string, { config, root }: Project, { editing }: History): string | undefined {
  const from = config.editUrl ? { root, url: config.editUrl.replace(/\/?$/, '/') } : editing;
  return from && from.url + urlOf('', relative(from.root, file).replaceAll(sep, '/'));
}

function plainIcon(accent: string): string {
  const svg = `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 16 16"><rect width="16" height="16" rx="4" fill="${accent}"/><path d="M3.5 6l9-2.5M8 5v7.5M5 12.5h6" stroke="#fff" stroke-width="1.5" stroke-linecap="round"/></svg>`;
  return `data:image/svg+xml,${encodeURIComponent(svg)}`;
}
