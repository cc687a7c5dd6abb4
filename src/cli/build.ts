import { realPath } from '../files/paths.ts';
import { formatProblems } from '../input/format-problems.ts';
import { count, displayPath } from '../problems/print.ts';
import { isInside } from '../input/project-files.ts';
import { planOf } from '../site/plan-of.ts';
import { openProject, type ProjectOptions } from './open-project.ts';
import { prepareOutput, publish, refusal } from './output.ts';
import { render, renderForgivingly, requireDocuments } from './render.ts';

export async function build(path: string | undefined, options: ProjectOptions & { out?: string }): Promise<void> {
  const defaultOutDir = realPath('dist');
  const named = options.out === undefined ? undefined : realPath(options.out);
  const opened = await openProject(path, { ...options, outDir: named, defaultOutDir });
  const { contentRoot, root, publicDir, base, outDir = defaultOutDir } = opened.project;
  prepareOutput(outDir, [contentRoot, root]);
  if (publicDir && isInside(realPath(publicDir), outDir))
    throw refusal(outDir, `lies in ${displayPath(publicDir)}, which every build copies`);
  requireDocuments(opened);
  opened.lastOutput = outDir;

  const { site, folder } = await (planOf(opened.project).tool ? renderForgivingly(opened) : render(opened));
  publish(folder, outDir, base, true);
  if (site.problems.length) console.error(formatProblems(site.problems));
  const slides = site.documents.reduce((sum, document) => sum + document.slides.length, 0);
  const made = `${count(site.documents.length, 'page')} and ${count(slides, 'slide')}`;
  console.log(`Built ${made} in ${process.uptime().toFixed(1)} s: ${displayPath(outDir)}`);
}
