import { realPath } from '../files/paths.ts';
import { formatProblems } from '../input/format-problems.ts';
import { count, displayPath } from '../problems/print.ts';
import { isInside } from '../input/project-files.ts';
import { planOf } from '../build/plan-of.ts';
import { missingPdfs } from '../site/downloads.ts';
import { type Opened, openProject, type ProjectOptions } from './open-project.ts';
import { prepareOutput, publish, refusal } from './output.ts';
import { progress } from './progress.ts';
import { render, renderDespiteComponents, requireDocuments } from './render.ts';

export async function build(path: string | undefined, options: ProjectOptions & { out?: string }): Promise<void> {
  const defaultOutDir = realPath('dist');
  const named = options.out === undefined ? undefined : realPath(options.out);
  const opened = await openProject(path, { ...options, outDir: named, defaultOutDir });
  const { contentRoot, root, publicDir, base, outDir = defaultOutDir } = opened.project;
  prepareOutput(outDir, [contentRoot, root]);
  if (publicDir && isInside(realPath(publicDir), outDir))
    throw refusal(outDir, `is inside ${displayPath(publicDir)}, which every build copies`);
  opened.lastOutput = outDir;

  const { site, folder } = await renderSite(opened);
  publish(folder, outDir, base, true);
  if (site.problems.length) console.error(formatProblems(site.problems));
  const slides = site.documents.reduce((sum, document) => sum + document.slides.length, 0);
  const made = `${count(site.documents.length, 'page')} and ${count(slides, 'slide')}`;
  console.log(`Built ${made} in ${process.uptime().toFixed(1)} s: ${displayPath(outDir)}`);
}

/** Builds the site into a scratch folder, with its PDFs. */
export async function renderSite(opened: Opened): ReturnType<typeof render> {
  opened.project.writesPdfs = true;
  const { site, folder } = await renderPages(opened);
  if (!site.documents.some(({ pdfUrl }) => pdfUrl)) return { site, folder };

  const { writePdfs } = await import('../export/downloads.ts');
  const writing = progress('Writing PDFs');
  const { problems, failed, reason } = await writePdfs(site, folder, writing).finally(writing.end);
  if (!failed.length) {
    site.problems.push(...problems);
    return { site, folder };
  }
  // No page may link to a PDF that is missing, so the site is built again without those links.
  opened.project.withoutPdfs = [...(opened.project.withoutPdfs ?? []), ...failed.map(({ file }) => file)];
  const built = await renderSite(opened);
  built.site.problems.push(missingPdfs(failed, site, reason));
  return built;
}

/** Builds as strictly as the site's plan says. */
async function renderPages(opened: Opened): ReturnType<typeof render> {
  await requireDocuments(opened);
  const { severities } = await planOf(opened.project);
  return severities.failedComponent === 'warning' ? renderDespiteComponents(opened) : render(opened);
}
