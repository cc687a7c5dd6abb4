import { existsSync } from 'node:fs';
import { join } from 'node:path';
import type { Project } from '../config/project.ts';
import { ProjectFiles } from '../input/project-files.ts';
import type { Problem } from '../problems/problem.ts';
import { applySchemas } from '../schema/apply-schemas.ts';
import { addAstroRedirects } from '../site/astro-redirects.ts';
import { addAuthorPages } from '../site/authors.ts';
import { addBranding } from '../site/branding.ts';
import { checkRoutes } from '../site/check-routes.ts';
import { checkSidebars } from '../site/check-sidebar.ts';
import { fillDocumentLists } from '../site/document-lists.ts';
import { offerPdfs } from '../site/downloads.ts';
import { buildEdition } from '../site/editions.ts';
import { Elsewhere } from '../site/elsewhere.ts';
import { linkDocument } from '../site/link.ts';
import type { Document, Site } from '../site/model.ts';
import { addOwnLinks } from '../site/own-links.ts';
import { placeDocuments, translationFallbacks, type Unplaced } from '../site/place-documents.ts';
import type { Plan } from '../site/plan.ts';
import { addRedirects } from '../site/redirects.ts';
import { buildRoutes } from '../site/routes.ts';
import { Targets } from '../site/targets.ts';
import { nameUntitled } from '../site/titles.ts';
import { urlOf } from '../site/urls.ts';
import { accentCss } from '../page/accent.ts';
import { clientFiles } from '../page/client-files.ts';
import { Assets } from './assets.ts';
import { compileContent, type CompileOptions, type Content } from './compile-content.ts';
import { addCoverPages } from './covers.ts';
import { addJavaAids, type PublishPlayground } from './java-aids.ts';
import { publishLogo } from './logo.ts';
import { planOf } from './plan-of.ts';
import { nameOfSite } from './site-name.ts';
import { chooseSocialPictures } from './social/choose.ts';
import { publishProgress } from './progress-files.ts';
import { staticFilesOf } from './static-files.ts';

export interface LoadOptions extends CompileOptions {
  /** Resolves to a test of whether the Astro project around the site has a page on a route. */
  astroPages?: Promise<(route: string) => boolean>;
  /** Without it, the site gets no playground. `dev` has a runner of its own. */
  publishPlayground?: PublishPlayground;
}

/** Reads, compiles and links a whole site. What is wrong with its content is in `problems`. */
export async function loadSite(project: Project, options: LoadOptions = {}): Promise<Site> {
  const plan = await planOf(project);
  const assets = new Assets();
  const content = await compileContent(project, plan, options);
  const arranged = await arrange(content, project, plan, assets, options);
  const site = await assemble(content, arranged, project, plan, assets);
  addRedirects(site);
  addAuthorPages(site);
  addOwnLinks(site);
  await publishStyles(site, content.pluginCss, assets);
  await link(site, arranged, assets, options.astroPages);
  offerPdfs(arranged.pages, project);
  await addCoverPages(arranged.pages, site, assets);
  fillDocumentLists(site, arranged.drafts);
  site.problems.push(...checkRoutes(site));
  await applySchemas(site);
  assets.prune();
  return site;
}

/** The documents in their places. */
interface Arranged {
  built: ReturnType<typeof buildEdition>[];
  /** The documents that are shown, and the fallbacks for missing translations. */
  pages: Document[];
  /** The documents that this run leaves out. */
  drafts: Unplaced[];
  /** The files that were read or looked for on the way. */
  inputs: string[];
  problems: Problem[];
}

/** Gives each document that is shown its route, and each edition its navigation. */
async function arrange(
  content: Content,
  project: Project,
  plan: Plan,
  assets: Assets,
  options: LoadOptions,
): Promise<Arranged> {
  const { base } = project;
  const isShown = ({ frontMatter }: Unplaced): boolean => !frontMatter.draft || project.drafts || Boolean(project.file);
  const drafts = content.documents.filter((document) => !isShown(document));
  const problems = [...(project.warnings ?? []), ...plan.problems, ...(plan.review?.(content.dependencies) ?? [])];
  const shown = placeDocuments(content.documents.filter(isShown), plan, base, problems);
  for (const document of shown) plan.finishDocument?.(document);
  const java = await addJavaAids(shown, project, assets, options.publishPlayground);
  problems.push(...java.problems);

  const pages = [...shown, ...translationFallbacks(shown, plan, base)];
  const files = new ProjectFiles(project.projectRoot);
  const built = plan.editions.map((edition) => buildEdition(edition, pages, project, { base, plan, files, problems }));
  return {
    built,
    pages,
    drafts,
    inputs: [...Object.keys(files.dependencies), ...plan.inputs, ...java.files],
    problems: [...shown.flatMap((document) => document.problems), ...problems],
  };
}

/** Makes the site: its name, logo and routes. Its links are still placeholders. */
async function assemble(
  content: Content,
  arranged: Arranged,
  project: Project,
  plan: Plan,
  assets: Assets,
): Promise<Site> {
  const { config } = project;
  const { appearance } = plan;
  const editions = arranged.built.map(({ edition }) => edition) as Site['editions'];
  const [{ navigation, links, tags }] = editions;
  const title = nameOfSite(project, appearance, navigation.document, content.history);
  for (const edition of editions) edition.title = config.title ?? (edition.title || title);
  for (const edition of editions) nameUntitled(edition);

  const logo = await publishLogo(project, appearance.branding?.logo, assets);
  const logoUrl = logo?.suitsAnyPlace ? logo.url : undefined;
  const iconUrl = await publishIcon(project, appearance.icon, assets);
  const documents = editions.flatMap((edition) => [...edition.documents.values()].filter(({ original }) => !original));
  const inputs = new Set([...content.dependencies, ...arranged.inputs, ...content.pluginFiles]);
  if (config.logo) inputs.add(config.logo);
  return {
    project,
    plan,
    title,
    description: config.description ?? appearance.description ?? navigation.document?.frontMatter.description,
    logo,
    logoUrl,
    iconUrl: iconUrl ?? logoUrl ?? plainIcon(config.accent),
    accentCss: accentCss(config.accent),
    themes: content.themes,
    plugins: content.plugins,
    client: clientFiles(project.base),
    progress: publishProgress(arranged.pages, project, assets),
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
    staticFiles: staticFilesOf(plan, project, !project.notes || arranged.drafts.length > 0),
    servedElsewhere: new Set(),
    inputs,
    problems: arranged.problems,
  };
}

/** The URL of the icon in `public`, else of the file that the plan names. */
async function publishIcon(project: Project, named: string | undefined, assets: Assets): Promise<string | undefined> {
  const { base, publicDir } = project;
  const served = publicDir && ['favicon.svg', 'favicon.ico'].find((name) => existsSync(join(publicDir, name)));
  if (served) return urlOf(base, served);
  if (!named) return undefined;
  const published = await assets.publish(named, false);
  return urlOf(base, published.path);
}

/** Publishes the themes, the styles of plugins and `customCss`. */
async function publishStyles(site: Site, pluginCss: string[], assets: Assets): Promise<void> {
  const hasThemes = Object.keys(site.themes).length > 0;
  const hasCustomCss = site.project.publishesCustomCss && site.project.config.customCss.length > 0;
  if (!hasThemes && !pluginCss.length && !hasCustomCss) return;
  const sheets = await import('./style-sheets.ts');
  if (hasThemes) site.themesUrl = await sheets.publishThemes(site, assets);
  if (pluginCss.length) site.pluginCssUrl = await sheets.publishPluginCss(pluginCss, site, assets);
  if (hasCustomCss) site.customCssUrl = await sheets.publishCustomCss(site, assets);
}

/** Fills in the URLs of documents, sidebars, branding and redirects, and reports those that lead nowhere. */
async function link(
  site: Site,
  { built, drafts }: Arranged,
  assets: Assets,
  astroPages: LoadOptions['astroPages'],
): Promise<void> {
  const elsewhere = new Elsewhere(site);
  const isAstroPage = (await astroPages) ?? (() => false);
  const targets = new Targets(site, new Set(drafts.map(({ file }) => file)), isAstroPage, elsewhere);
  const linked = site.editions.flatMap(({ documents }) => [...documents.values()]);
  // A few at a time, to keep few files open.
  for (let start = 0; start < linked.length; start += 8)
    await Promise.all(linked.slice(start, start + 8).map((document) => linkDocument(document, site, targets, assets)));
  if (site.project.origin) await chooseSocialPictures(site, targets, assets);

  const urlOfAddress: Targets['urlOfAddress'] = (address) => targets.urlOfAddress(address);
  site.problems.push(...checkSidebars(site, built, drafts, urlOfAddress), ...elsewhere.problems());
  const { branding } = site.plan.appearance;
  if (branding) site.problems.push(...addBranding(site, branding, built, urlOfAddress));
  addAstroRedirects(site, targets);
}

function plainIcon(accent: string): string {
  const svg = `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 16 16"><rect width="16" height="16" rx="4" fill="${accent}"/><path d="M3.5 6l9-2.5M8 5v7.5M5 12.5h6" stroke="#fff" stroke-width="1.5" stroke-linecap="round"/></svg>`;
  return `data:image/svg+xml,${encodeURIComponent(svg)}`;
}
