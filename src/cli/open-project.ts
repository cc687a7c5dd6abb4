import { existsSync, realpathSync, statSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import type { AstroUserConfig } from 'astro';
import { rootFilesOf } from '../build/adapter.ts';
import { readAstroSettings } from '../config/astro-settings.ts';
import { contentSettings } from '../config/content-config.ts';
import { normaliseBase, type Project } from '../config/project.ts';
import { steadyOptions } from '../config/reveal.ts';
import { resolveConfig, type SiteConfig } from '../config/site.ts';
import { displayPath } from '../problems/print.ts';
import { UsageError } from '../problems/problem.ts';
import type { Route } from '../site/model.ts';
import { documentExtension } from '../site/urls.ts';
import { nearFile } from '../input/near-file.ts';
import { findProjectRoot, isInside } from '../input/project-files.ts';
import { findConfig, type FoundConfig, outDirOf } from './load-config.ts';
import { isAstroProject, renderingOf } from './rendering.ts';

export interface ProjectOptions {
  base?: string;
  site?: string;
  dialect?: string;
  drafts?: boolean;
  notes?: boolean;
  sourceLines?: boolean;
  withoutJavaAids?: boolean;
  /** Absolute. It takes the place of the config's. */
  outDir?: string;
  /** The output folder of a site whose config names none. */
  defaultOutDir?: string;
  /** If the path lies in the content of a configured site, open all of that site. */
  wholeSite?: boolean;
  /** Whether the command itself walks through the slides, which some options of reveal.js would upset. */
  steady?: boolean;
  /** Whether `dev` serves the site. Vite then handles `customCss`, as it can replace styles without a reload. */
  live?: boolean;
  /** Gets each path that the config was read from, or looked for at. */
  configInputs?: Set<string>;
}

export interface Opened {
  project: Project;
  /** The file or folder that the user named, with links resolved. */
  target: string;
  /** The user's config, if there is one. */
  found?: FoundConfig;
  /** The user's Astro config, if the site is part of an Astro project with integrations, settings or pages. */
  host?: AstroUserConfig;
  /** The folder that this build will replace, and may take unchanged pages from. */
  lastOutput?: string;
  /** If the build is only for a look at these pages, the others may be empty and the search index missing. */
  onlyPages?: Set<Route>;
}

/** What a command's `PATH` means. Without one, it is the site in the current folder. */
export async function openProject(path: string | undefined, options: ProjectOptions): Promise<Opened> {
  const target = existing(path ?? '.');
  const isFile = statSync(target).isFile();
  if (isFile && !documentExtension.test(target)) throw new UsageError(`${path} is not a Markdown or MDX file.`);
  const folder = isFile ? dirname(target) : target;
  const found = await findConfig(target, options.configInputs);
  const root = found?.root ?? folder;
  const config = found?.config ?? resolveConfig({ content: !path && existsSync('content') ? 'content' : '.' }, root);
  checkDialect(options.dialect, config);
  if (options.steady) config.reveal.options = steadyOptions(config.reveal.options);
  const isWhole = target === root || Boolean(found && options.wholeSite);
  if (isWhole && !existsSync(config.content))
    throw new UsageError(
      `There is no folder ${displayPath(config.content)}. Create it, or choose another folder with lectern({ content }).`,
    );
  const contentRoot = isWhole ? realpathSync(config.content) : folder;

  const { site: configuredSite, base: configuredBase, publicDir: configuredPublic } = found?.astro ?? {};
  const outDir = options.outDir ?? (found && outDirOf(found)) ?? options.defaultOutDir;
  const site = parseSite(options.site ?? configuredSite);
  const publicDir = resolve(root, configuredPublic ?? 'public');
  // Without a config, a `public` folder with a home page is some other generator's output.
  const servesPublic =
    existsSync(publicDir) && publicDir !== outDir && (found || !existsSync(join(publicDir, 'index.html')));
  const nearest = findProjectRoot(contentRoot, rootFilesOf(config));
  const rendering = renderingOf(found);
  const project: Project = {
    config,
    hasOwnConfig: Boolean(found),
    ...(found && readAstroSettings(found.astro, root)),
    ...(found && contentSettings(found.astro, root)),
    root,
    contentRoot,
    file: isFile && !isWhole ? target : undefined,
    projectRoot: isInside(nearest, root) || !isInside(root, contentRoot) ? nearest : root,
    publicDir: servesPublic ? publicDir : undefined,
    outDir,
    base: normaliseBase(checkBase(options.base ?? configuredBase ?? site?.pathname ?? '/')),
    origin: site?.origin,
    dialect: options.dialect,
    drafts: options.drafts ?? false,
    notes: options.notes ?? true,
    sourceLines: options.sourceLines ?? false,
    withoutJavaAids: options.withoutJavaAids,
    publishesCustomCss: !isAstroProject(rendering) && !options.live,
  };
  const hasHost = isAstroProject(rendering) || Boolean(found?.astro.integrations?.length);
  return { project, target, found, host: hasHost ? found?.astro : undefined };
}

function checkDialect(dialect: string | undefined, { compat }: SiteConfig): void {
  if (compat || !dialect || dialect === 'lectern') return;
  throw new UsageError(
    `This site reads only Lectern's syntax, so --dialect ${dialect} cannot apply. Leave out the flag, or remove "compat: false" from the config.`,
  );
}

function existing(path: string): string {
  if (existsSync(path)) return realpathSync(path);
  const match = nearFile(resolve(path));
  throw new UsageError(
    `There is no file or folder ${path}.${match ? ` Did you mean ${join(dirname(path), match)}?` : ''}`,
  );
}

function parseSite(site: string | undefined): URL | undefined {
  if (!site) return undefined;
  if (!/^https?:\/\//.test(site) || !URL.canParse(site))
    throw new UsageError(`The site "${site}" is not a web address. Write it like https://example.org.`);
  return new URL(site);
}

function checkBase(base: string): string {
  if (/^[\p{L}\p{N}/._~@+-]*$/u.test(base) && !base.split('/').includes('..')) return base;
  throw new UsageError(`The base "${base}" is not a plain path. Write it like /talks/.`);
}
