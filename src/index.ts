import { existsSync, realpathSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import type { AstroConfig, AstroIntegration } from 'astro';
import { choseDefaultTheme, followConfigImports } from './astro/config-files.ts';
import { createIntegration } from './astro/integration.ts';
import { contentSettings } from './config/content-config.ts';
import { normaliseBase, type Project } from './config/project.ts';
import { type LecternOptions, resolveConfig } from './config/site.ts';
import { formatProblems } from './input/format-problems.ts';
import { publishPlayground } from './playground/index.ts';
import { ContentError, hasErrors, messageOf } from './problems/problem.ts';
import { rootFilesOf } from './build/adapter.ts';
import { type LoadOptions, loadSite } from './build/load.ts';
import { findProjectRoot } from './input/project-files.ts';
import { missingPdfs } from './site/downloads.ts';
import type { Site } from './site/model.ts';

export type { LecternOptions };

/**
 * Gives each Markdown or MDX file of the content folder a page and a presentation.
 *
 * 1. `input` and `parse` turn bytes, in any encoding, into a tree.
 * 2. `constructs`, `slides` and `compile` make both views of it.
 * 3. `site` links the documents, and Astro renders its routes and those of `present`.
 * 4. `search` indexes each section and slide.
 */
export default function lectern(options: LecternOptions = {}): AstroIntegration & { options: LecternOptions } {
  const integration = createIntegration({
    project: (config) => projectOf(options, config),
    choseDefaultTheme: (project) => choseDefaultTheme(project.root),
    watched: (project) => followConfigImports(project.root),
    async load(project, loadOptions) {
      const site = await loadWithPdfs(project, { ...loadOptions, publishPlayground });
      if (hasErrors(site.problems)) throw plainError(formatProblems(site.problems));
      if (site.problems.length) console.warn(formatProblems(site.problems));
      return site;
    },
    async finish(site, out) {
      if (!site.documents.some(({ pdfUrl }) => pdfUrl)) return;
      const { writePdfs } = await import('./export/downloads.ts');
      const { problems, failed, reason } = await writePdfs(site, out);
      // The pages link to it already.
      if (failed[0]) throw plainError(`The PDF of ${failed[0].path} cannot be written. ${reason}`);
      if (problems.length) console.warn(formatProblems(problems));
    },
  });
  // The `lectern` command reads the options from here.
  return { ...integration, options };
}

/** Astro renders the pages only once, so it has to be known ahead whether a browser can make their PDFs. */
async function loadWithPdfs(project: Project, options: LoadOptions): Promise<Site> {
  const site = await loadSite({ ...project, writesPdfs: true }, options);
  const asking = site.documents.filter(({ pdfUrl }) => pdfUrl);
  if (!asking.length) return site;
  try {
    const { launchBrowser } = await import('./browser/launch.ts');
    await (await launchBrowser()).close();
    return site;
  } catch (error) {
    const plain = await loadSite(project, options);
    plain.problems.push(missingPdfs(asking, site, messageOf(error)));
    return plain;
  }
}

/** Astro prints an error's stack, which would only point into Lectern. */
const plainError = (message: string): Error => Object.assign(new Error(`\n${message}`), { name: 'Lectern', stack: '' });

function projectOf(options: LecternOptions, astro: AstroConfig): Project {
  const root = realpathSync(fileURLToPath(astro.root));
  let config: Project['config'];
  try {
    config = resolveConfig(options, root);
  } catch (error) {
    throw error instanceof ContentError ? plainError(formatProblems(error.problems)) : error;
  }
  if (!existsSync(config.content))
    throw plainError(
      `There is no folder ${config.content}. Create it, or choose another folder with lectern({ content }).`,
    );
  if (astro.build.format !== 'directory')
    throw plainError(`Lectern's routes end in a slash, so it needs Astro's build.format "directory".`);
  const contentRoot = realpathSync(config.content);
  return {
    config,
    hasOwnConfig: true,
    ...contentSettings(astro, root),
    root,
    contentRoot,
    projectRoot: findProjectRoot(contentRoot, rootFilesOf(config)),
    publicDir: fileURLToPath(astro.publicDir),
    outDir: fileURLToPath(astro.outDir).replace(/[\\/]$/, ''),
    base: normaliseBase(astro.base),
    origin: astro.site && new URL(astro.site).origin,
    drafts: process.env.NODE_ENV === 'development',
    notes: true,
    sourceLines: false,
  };
}
