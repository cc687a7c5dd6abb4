import { count, displayPath, formatProblems } from '../problems/print.ts';
import { UsageError } from '../problems/problem.ts';
import { isInside } from '../source/project-files.ts';
import { openProject, type ProjectOptions } from './open-project.ts';
import { checkOutput, publish, realPath } from './output.ts';
import { render, requireDocuments } from './render.ts';

export async function build(path: string | undefined, options: ProjectOptions & { out: string }): Promise<void> {
  const outDir = realPath(options.out);
  const opened = await openProject(path, { ...options, outDir });
  const { contentRoot, root, publicDir, base } = opened.project;
  checkOutput(outDir, [contentRoot, root]);
  if (publicDir && isInside(publicDir, outDir))
    throw new UsageError(
      `The output folder lies in ${displayPath(publicDir)}, which every build copies. Choose another with --out.`,
    );
  requireDocuments(opened);

  const { site, folder } = await render(opened);
  publish(folder, outDir, base);
  if (site.problems.length) console.error(formatProblems(site.problems));
  const slides = site.documents.reduce((sum, document) => sum + document.slides.length, 0);
  const made = `${count(site.documents.length, 'page')} and ${count(slides, 'slide')}`;
  console.log(`Built ${made} in ${process.uptime().toFixed(1)} s: ${displayPath(outDir)}`);
}
