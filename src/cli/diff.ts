import { existsSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { type Built, buildAnyway, loadForBuild } from '../check/build-anyway.ts';
import { configNames, resolveConfig } from '../config/site.ts';
import { compareSites } from '../diff/compare.ts';
import { listAsMarkdown, listAsText } from '../diff/list.ts';
import { takePictures } from '../diff/pictures.ts';
import { reportPage } from '../diff/report-page.ts';
import { copyRevision, type Revision } from '../diff/revision.ts';
import { readMarker } from '../files/marker.ts';
import { realPath } from '../files/paths.ts';
import { count, displayPath } from '../problems/print.ts';
import { UsageError } from '../problems/problem.ts';
import { neverCache } from '../files/cache.ts';
import { discover } from '../build/discover.ts';
import { planOf } from '../build/plan-of.ts';
import { type Opened, openProject, type ProjectOptions } from './open-project.ts';
import { prepareOutput, publish, refusal } from './output.ts';
import { progress } from './progress.ts';
import { render } from './render.ts';
import { scratchFolder } from './scratch.ts';
import { serve } from '../browser/serve.ts';

interface Flags extends Pick<ProjectOptions, 'dialect'> {
  against: string;
  out: string;
}

const summaryName = '_summary.md';

export async function diff(path: string | undefined, { against, out, dialect }: Flags): Promise<void> {
  const outDir = realPath(out);
  const options = { dialect, outDir, wholeSite: true, drafts: true, steady: true, withoutJavaAids: true };
  const opened = await openProject(path, options);
  prepareOutput(outDir, [opened.project.contentRoot, opened.project.root]);
  if (holdsSite(outDir)) throw refusal(outDir, 'contains a built site');
  const copy = scratchFolder();
  neverCache(basename(copy));
  const revision = await copyRevision(opened.target, against, copy);

  const after = await render(opened);
  const before = await buildOld(await openOld(opened, revision, options), against);
  const found = compareSites(before, after, { before: revision.pathOf(opened.target), after: opened.target });

  const folder = scratchFolder();
  let changes = found;
  if (found.length) {
    const oldServer = before && (await serve(before.folder, before.site.project.base));
    const newServer = await serve(after.folder, after.site.project.base);
    const origins = { before: oldServer?.origin, after: newServer.origin };
    const taking = progress('Taking pictures');
    try {
      changes = await takePictures(found, origins, folder, taking);
    } finally {
      taking.end();
      oldServer?.close();
      newServer.close();
    }
  }
  writeFileSync(join(folder, 'index.html'), reportPage(changes, revision.name));
  // The underscore keeps it from becoming a page, should the report lie among the content.
  writeFileSync(join(folder, summaryName), listAsMarkdown(changes, revision.name));
  publish(folder, outDir);
  console.log(`${listAsText(changes, revision.name)}\nReport: ${displayPath(join(outDir, 'index.html'))}`);
}

/** Whether Lectern wrote the folder, and not as a report. Every site has a .nojekyll, and `public` may hold any name. */
function holdsSite(folder: string): boolean {
  const files = readMarker(folder)?.files;
  return files !== undefined && (files.includes('.nojekyll') || !files.includes(summaryName));
}

/** The same site in the old revision, with the config that it had then, if it had one that still loads. */
async function openOld(
  { project, target }: Opened,
  { pathOf, name }: Revision,
  options: ProjectOptions,
): Promise<Opened> {
  const [root, contentRoot] = [pathOf(project.root), pathOf(project.contentRoot)];
  if (!project.file && configNames.some((config) => existsSync(join(root, config)))) {
    const old = await openProject(root, options).catch(() => {
      console.error(`The config of ${name} cannot be used, so its documents are shown with the default one.`);
    });
    // A config that does not use Lectern is not loaded, and then says nothing of where the content is.
    if (old && (old.project.contentRoot !== root || contentRoot === root)) return old;
  }
  const publicDir = project.publicDir && pathOf(project.publicDir);
  return {
    target: pathOf(target),
    project: {
      ...project,
      root,
      contentRoot,
      config: resolveConfig({ content: contentRoot }, root),
      file: project.file && pathOf(project.file),
      projectRoot: pathOf(project.projectRoot),
      publicDir: publicDir && existsSync(publicDir) ? publicDir : undefined,
    },
  };
}

/** Errors in the old revision stop nothing: the change may be what fixes them. */
async function buildOld(opened: Opened, against: string): Promise<Built | undefined> {
  const { file, contentRoot } = opened.project;
  if (!existsSync(file ?? contentRoot)) return undefined;
  if (!discover(opened.project, await planOf(opened.project)).length) return undefined;
  const site = await loadForBuild(opened);
  const everything = { selected: site.documents, documents: site.documents, isFirst: true };
  const { built, failures } = await buildAnyway(site, everything, {
    build: async () => (await render(opened, site)).folder,
  });
  if (!built) throw new UsageError(`The site of ${against} cannot be built. ${failures[0]?.message ?? ''}`);
  if (built.partial.size)
    console.error(`In ${against}, the components of ${count(built.partial.size, 'document')} fail and are left out.`);
  return built;
}
