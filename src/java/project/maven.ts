import { existsSync, mkdtempSync, readFileSync, realpathSync } from 'node:fs';
import { join } from 'node:path';
import type { Toolchain } from '../tools/toolchain.ts';
import { highestRelease, releaseNumber, type Answer, type Failure, type Question } from './answer.ts';
import { reasonIn, runBuildTool } from './build-tool.ts';
import { possibleReactors } from './maven-reactors.ts';
import { spyClasses, type Compilation, type MavenReport } from './maven-spy.ts';

/** Compiles the main classes, and goes through the phase of the tests without compiling those. */
export async function askMaven(question: Question, tools: Toolchain): Promise<Answer | Failure> {
  const { reactor, selection } = await findReactor(question, tools);
  const args = [
    ...selection,
    '-Dmaven.test.skip=true',
    // A module that comes from Maven's build cache never starts the compiler plugin.
    '-Dmaven.build.cache.enabled=false',
    ...(question.rebuild ? ['-Dlectern.rebuild', '-Dmaven.resources.overwrite=true'] : []),
    'test-compile',
  ];
  const report = await runWithSpy(question.program, args, reactor, tools);
  return 'reason' in report ? report : answerOf(report);
}

/** The folder from which Maven sees a module's siblings, and the arguments that select the module there. */
async function findReactor(
  { program, folder }: Question,
  tools: Toolchain,
): Promise<{ reactor: string; selection: string[] }> {
  const realFolder = realpathSync.native(folder);
  for (const reactor of possibleReactors(folder)) {
    const report = await runWithSpy(program, ['-Dlectern.list', 'validate'], reactor, tools);
    if ('reason' in report) continue;
    const module = report.modules.find((each) => realpathSync.native(each.folder) === realFolder);
    if (module) return { reactor, selection: ['--projects', [module.id, ...module.children].join(), '--also-make'] };
  }
  return { reactor: folder, selection: [] };
}

async function runWithSpy(
  program: string,
  args: string[],
  folder: string,
  tools: Toolchain,
): Promise<MavenReport | Failure> {
  const file = join(mkdtempSync(join(tools.scratch, 'maven-')), 'report.json');
  const spy = [`-Dmaven.ext.class.path=${await spyClasses(tools)}`, `-Dlectern.report=${file}`];
  const { ok, log } = await runBuildTool(program, ['--batch-mode', ...spy, ...args], folder);
  if (!ok) return { reason: reasonIn(log) };
  if (!existsSync(file)) return { reason: `Maven ran, but did not report its class path.\n${reasonIn(log)}` };
  const report = JSON.parse(readFileSync(file, 'utf8')) as MavenReport;
  return report.failure ? { reason: `Lectern cannot read this version of Maven: ${report.failure}` } : report;
}

function answerOf({ modules, compilations, sourceFolders, files }: MavenReport): Answer {
  // In a parallel build, the modules end in any order.
  const byModule = modules.map(({ id }) => compilations.filter(({ module }) => module === id));
  const all = byModule.flat();
  const outputs = new Set(all.map(({ output }) => output));
  return {
    classes: all.filter(({ isTest }) => !isTest).map(({ output }) => output),
    dependencies: all.flatMap(({ classPath }) => classPath).filter((entry) => !outputs.has(entry)),
    release: highestRelease(byModule.map(releaseOfModule)),
    inputs: { moduleFolders: modules.map(({ folder }) => folder), sourceFolders, files },
  };
}

/** A module may compile some files, such as module-info.java, for a later release than its users need. */
function releaseOfModule(compilations: Compilation[]): number | undefined {
  const main = compilations.filter(({ isTest, isMultiRelease }) => !isTest && !isMultiRelease);
  const stated = main.flatMap(({ release }) => releaseNumber(release) ?? []);
  return stated.length > 0 ? Math.min(...stated) : undefined;
}
