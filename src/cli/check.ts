import { serve } from '../browser/serve.ts';
import { openBaseline } from '../check/baseline.ts';
import type { Host } from '../check/build-anyway.ts';
import { type CheckOptions, checkSite } from '../check/check-site.ts';
import { parseJavaFlags } from '../check/java-flags.ts';
import { type Format, formatReport, type Report, stoppedBy } from '../check/report.ts';
import { isAboutCode, isInBrowser, parseRules } from '../check/rules.ts';
import { parseShard } from '../check/shards.ts';
import type { CheckFlags } from '../check/watch/protocol.ts';
import { isFile } from '../files/paths.ts';
import { ContentError, hasErrors, withoutPasswords } from '../problems/problem.ts';
import { type Opened, openProject } from './open-project.ts';
import { progress } from './progress.ts';
import { render, requireDocuments } from './render.ts';

export interface Flags extends CheckFlags {
  format: Format;
}

export async function check(path: string | undefined, flags: Flags): Promise<void> {
  const options = optionsOf(flags);
  // A config or a component may print, and standard output is for the report alone.
  const write = process.stdout.write.bind(process.stdout);
  process.stdout.write = process.stderr.write.bind(process.stderr);
  const report = await openForCheck(path, flags, options)
    .then((opened) => checkOnce(opened, options))
    .catch((error) => (error instanceof ContentError ? stoppedBy(error.problems) : Promise.reject(error)))
    .finally(() => (process.stdout.write = write));
  printReport(report, flags.format);
  if (report.missingTool) process.exitCode = 2;
  else process.exitCode = hasErrors(report.problems) ? 1 : 0;
}

/** For one document, the browser is a large part of the wait, so it starts before the site is loaded. */
async function checkOnce(opened: Opened, options: CheckOptions): Promise<Report> {
  const host = hostFor(opened);
  if (!options.rules.some(isInBrowser) || !isFile(opened.target)) return checkSite(opened, options, host);
  const { withEarlyBrowser } = await import('../check/browser/early-browser.ts');
  return withEarlyBrowser(opened.project.base, (lent) => checkSite(opened, options, { ...host, ...lent }));
}

export function optionsOf(flags: CheckFlags): CheckOptions {
  return {
    rules: parseRules(flags.only, flags.fix),
    shard: parseShard(flags.shard),
    fix: Boolean(flags.fix),
    skipNewer: Boolean(flags.skipNewer),
    java: parseJavaFlags(flags),
    baseline: openBaseline(flags.baseline, Boolean(flags.updateBaseline)),
  };
}

/** `configInputs` gets each path that the config was read from, or looked for at. */
export async function openForCheck(
  path: string | undefined,
  { dialect }: CheckFlags,
  { rules }: CheckOptions,
  configInputs?: Set<string>,
): Promise<Opened> {
  const opened = await openProject(path, {
    dialect,
    sourceLines: rules.some((rule) => !isAboutCode(rule)),
    wholeSite: true,
    drafts: true,
    withoutJavaAids: true,
    steady: true,
    configInputs,
  });
  await requireDocuments(opened);
  return opened;
}

export function hostFor(opened: Opened): Host {
  return {
    progress,
    build: async (site, onlyPages) => (await render({ ...opened, onlyPages }, site)).folder,
    serve: (folder) => serve(folder, opened.project.base),
  };
}

export function printReport(report: Report, format: Format): void {
  console.log(formatReport({ ...report, problems: report.problems.map(withoutPasswords) }, format));
  if (format === 'json' && report.notice) console.error(report.notice);
  if (report.missingTool) console.error(report.missingTool);
}
