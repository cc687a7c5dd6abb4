// The one place that decides how a site is rendered.
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import type { AstroIntegration } from 'astro';
import { frameworkIntegrations } from '../astro/frameworks.ts';
import type { Site } from '../site/model.ts';
import type { FoundConfig } from './load-config.ts';
import { usesCollections } from './uses-collections.ts';

/**
 * - `prebuilt`: with Lectern's own components, which were compiled with the package. No bundler runs.
 * - `bundle`: the site's code is bundled, unless the last bundle still holds. Lectern renders the pages with it.
 * - `astro`: Astro builds the whole project, every time.
 * - `astro-first`: the same, but the documents wait for the integrations, which may add plugins or write documents.
 */
export type Rendering = 'prebuilt' | 'bundle' | 'astro' | 'astro-first';

/** The settings that Lectern applies itself, without Astro. */
const appliedSettings = new Set(['site', 'base', 'publicDir', 'outDir', 'markdown', 'integrations']);

const scripts = (...stems: string[]): string[] =>
  stems.flatMap((stem) => ['ts', 'mts', 'cts', 'js', 'mjs', 'cjs'].map((extension) => `${stem}.${extension}`));

const collectionFiles = scripts('src/content.config');
const postcssFiles = [...scripts('postcss.config', '.postcssrc'), '.postcssrc', '.postcssrc.json', '.postcssrc.yml'];
/** What Astro runs around each page, if it builds in the project's own folder. */
const requestFiles = ['src/middleware', 'src/actions', ...scripts('src/middleware', 'src/actions', 'src/fetch')];

/** Until its documents are loaded, a site that is `prebuilt` may yet turn out to need a `bundle`. */
export function renderingOf(found: FoundConfig | undefined, loaded?: Site): Rendering {
  if (found) {
    const { astro, config, root } = found;
    const has = (paths: string[]): boolean => paths.some((path) => existsSync(join(root, path)));
    const integrations = (astro.integrations ?? []) as AstroIntegration[];
    const replacesParts = Object.values(config.components).some(Boolean);

    if (integrations.some(({ name }) => !name.startsWith('@astrojs/'))) return 'astro-first';
    if (integrations.some(({ name }) => !frameworkIntegrations.includes(name))) return 'astro';
    if (Object.keys(astro).some((key) => !appliedSettings.has(key)) || has(['src/pages'])) return 'astro';
    if (integrations.length && has([...requestFiles, ...collectionFiles, ...postcssFiles])) return 'astro';
    // A component of the site's own may read the collections.
    if (replacesParts && has(collectionFiles)) return 'astro';
    if (usesCollections(found)) return 'astro';
    if (config.customCss.length && has(postcssFiles)) return 'astro';
    if (replacesParts || config.reveal.plugins.length) return 'bundle';
  }
  if (!loaded) return 'prebuilt';
  const leavesCss = loaded.project.config.customCss.length > 0 && !loaded.customCssUrl;
  return leavesCss || loaded.documents.some(({ mdxModule }) => mdxModule) ? 'bundle' : 'prebuilt';
}

export const isAstroProject = (rendering: Rendering): boolean => rendering === 'astro' || rendering === 'astro-first';
