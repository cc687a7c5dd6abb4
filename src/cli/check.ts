import { type CheckOptions, checkSite } from '../check/check-site.ts';
import { openBaseline } from '../check/baseline.ts';
import { type JavaFlags, parseJavaFlags } from '../check/java-flags.ts';
import { type Format, formatReport, type Report, stoppedBy } from '../check/report.ts';
import { isAboutCode, parseRules } from '../check/rules.ts';
import { parseShard } from '../check/scope.ts';
import { ContentError, hasErrors, withoutPasswords } from '../problems/problem.ts';
import { openProject, type ProjectOptions } from './open-project.ts';
import { progress } from './progress.ts';
import { render, requireDocuments } from './render.ts';
import { serve } from '../browser/serve.ts';

interface Flags extends Pick<ProjectOptions, 'dialect'>, JavaFlags {
  only?: string;
  format: Format;
  fix?: boolean;
  shard?: string;
  skipNewer?: boolean;
  baseline?: string;
  updateBaseline?: boolean;
}

export async function check(path: string | undefined, flags: Flags): Promise<void> {
  const options: CheckOptions = {
    rules: parseRules(flags.only, flags.fix),
    shard: parseShard(flags.shard),
    fix: Boolean(flags.fix),
    skipNewer: Boolean(flags.skipNewer),
    java: parseJavaFlags(flags),
    baseline: openBaseline(flags.baseline, Boolean(flags.updateBaseline)),
  };
  // A config or a component may print, and standard output is for the report alone.
  const write = process.stdout.write.bind(process.stdout);
  process.stdout.write = process.stderr.write.bind(process.stderr);
  const report = await run(path, flags, options)
    .catch((error) => (error instanceof ContentError ? stoppedBy(error.problems) : Promise.reject(error)))
    .finally(() => (process.stdout.write = write));
  console.log(formatReport({ ...report, problems: report.problems.map(withoutPasswords) }, flags.format));
  if (flags.format === 'json' && report.notice) console.error(report.notice);
  if (report.missingTool) {
    console.error(report.missingTool);
    process.exitCode = 2;
  } else process.exitCode = hasErrors(report.problems) ? 1 : 0;
}

async function run(path: string | undefined, { dialect }: Flags, options: CheckOptions): Promise<Report> {
  const sourceLines = options.rules.some((rule) => !isAboutCode(rule));
  const opened = await openProject(path, {
    dialect,
    sourceLines,
    wholeSite: true,
    drafts: true,
    withoutJavaAids: true,
    steady: true,
  });
  await requireDocuments(opened);
  return checkSite(opened, options, {
    progress,
    build: async (site, onlyPages) => (await render({ ...opened, onlyPages }, site)).folder,
    serve: (folder) => serve(folder, opened.project.base),
  });
}
