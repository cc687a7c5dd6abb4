import { existsSync } from 'node:fs';
import { basename, dirname } from 'node:path';
import { isFile } from '../../files/paths.ts';
import { displayPath } from '../../problems/print.ts';
import { UsageError } from '../../problems/problem.ts';
import { hash } from '../../snippets/cache.ts';
import { stateOfClassPath } from '../class-path-state.ts';
import type { Toolchain } from '../tools/toolchain.ts';
import type { Answer, Built, Inputs } from './answer.ts';
import { buildFileIn } from './build-files.ts';
import { findBuildTool } from './build-tool.ts';
import { askGradle, gradleRootOf } from './gradle.ts';
import { askMaven } from './maven.ts';
import { possibleReactors } from './maven-reactors.ts';
import { changedSince, filesOf, hasHiddenChange, isSame, snapshotOf, type Snapshot } from './snapshot.ts';

/** A project's last answer, and all that it depends on. */
interface LastBuild {
  answer: Answer;
  began: number;
  ended: number;
  sources: Snapshot;
  classPathState: string;
}

/** The build file that `java.project` means: the one it names, or the one in the folder that it names. */
export function buildFileOf(project: string): string | undefined {
  if (!isFile(project)) return buildFileIn(project);
  return /^pom\.xml$|\.gradle(?:\.kts)?$/.test(basename(project)) ? project : undefined;
}

/** Has Maven or Gradle build a project, unless nothing has changed since it last did. A failure is a `UsageError`. */
export async function askProject(buildFile: string, tools: Toolchain): Promise<Built> {
  const key = hash('project', buildFile);
  const last = tools.cache.read<LastBuild>(key);
  const began = Date.now();
  const files = inputFiles(buildFile, last?.answer.inputs);
  const before = snapshotOf(files);
  if (last && isSame(last.sources, before) && last.classPathState === (await stateOfBuilt(last.answer, tools)))
    return last.answer;

  // Before the first build, nothing tells which classes are up to date.
  const rebuild = !last || [...files, ...last.answer.dependencies].some((file) => hasHiddenChange(file, last));
  const answer = await build(buildFile, rebuild, tools);

  // A file that is saved during the build must count as changed the next time.
  const undisturbed = inputFiles(buildFile, answer.inputs).filter((file) => !changedSince(file, began));
  const sources = { ...snapshotOf(undisturbed), ...before };
  const classPathState = await stateOfBuilt(answer, tools);
  tools.cache.write(key, { answer, began, ended: Date.now(), sources, classPathState } satisfies LastBuild);
  return answer;
}

const isPom = (buildFile: string): boolean => basename(buildFile) === 'pom.xml';

/** The files in and around the project, and those that its build has reported. */
function inputFiles(buildFile: string, reported?: Inputs): string[] {
  const folder = dirname(buildFile);
  const around = isPom(buildFile) ? [folder, ...possibleReactors(folder)] : [gradleRootOf(folder)];
  return filesOf({
    moduleFolders: [...around, ...(reported?.moduleFolders ?? [])],
    sourceFolders: reported?.sourceFolders ?? [],
    files: reported?.files ?? [],
  });
}

/** Changes when the output is cleaned or built from other sources, or a dependency or its POM is replaced. */
function stateOfBuilt({ classes, dependencies }: Built, tools: Toolchain): Promise<string> {
  const jars = dependencies.filter((entry) => entry.endsWith('.jar'));
  const poms = jars.map((jar) => jar.replace(/jar$/, 'pom'));
  return stateOfClassPath([...classes, ...dependencies, ...poms], tools.cache);
}

async function build(buildFile: string, rebuild: boolean, tools: Toolchain): Promise<Answer> {
  const folder = dirname(buildFile);
  const { name, command, ask } = isPom(buildFile)
    ? ({ name: 'Maven', command: 'mvn', ask: askMaven } as const)
    : ({ name: 'Gradle', command: 'gradle', ask: askGradle } as const);
  const project = displayPath(buildFile);
  const otherWay = 'build the project yourself and pass its classes with --class-path';
  const program = findBuildTool(command, folder);
  if (!program)
    throw new UsageError(
      `${project} needs ${name}, but the project has no wrapper and there is no ${command} on the PATH.\nInstall ${name}, or ${otherWay}.`,
    );

  console.error(`Asking ${name} for the class path of ${project}`);
  const answer = await ask({ program, folder, rebuild }, tools);
  if ('reason' in answer)
    throw new UsageError(`${name} could not build ${project}:\n${answer.reason}\nFix the build, or ${otherWay}.`);
  if (answer.classes.length === 0)
    throw new UsageError(`${name} compiled no Java module in ${project}. Choose another project, or ${otherWay}.`);

  const present = (entries: string[]): string[] => [...new Set(entries)].filter((entry) => existsSync(entry));
  return {
    ...answer,
    classes: present(answer.classes),
    dependencies: present(answer.dependencies).filter((entry) => !entry.endsWith('.pom')),
  };
}
