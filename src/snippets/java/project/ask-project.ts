import { existsSync, statSync } from 'node:fs';
import { basename, dirname } from 'node:path';
import { filesIn } from '../../../files/paths.ts';
import { displayPath } from '../../../problems/print.ts';
import { UsageError } from '../../../problems/problem.ts';
import { hash } from '../../cache.ts';
import type { Toolchain } from '../tools/toolchain.ts';
import { buildFileIn, buildInputs, stateOfFiles } from './build-files.ts';
import { findBuildTool, reasonIn, runBuildTool, type Built } from './build-tool.ts';
import { gradleArguments, gradleRootOf, readGradleLog } from './gradle.ts';
import { mavenArguments, reactorOf, readMavenLog } from './maven.ts';

/** The oldest release that every current JDK compiles for. */
const oldestRelease = 8;

/** The build file that `java.project` means: the one it names, or the one in the folder that it names. */
export function buildFileOf(project: string): string | undefined {
  const isFile = statSync(project, { throwIfNoEntry: false })?.isFile();
  if (!isFile) return buildFileIn(project);
  return /^pom\.xml$|\.gradle(?:\.kts)?$/.test(basename(project)) ? project : undefined;
}

/** Has Maven or Gradle build a project, unless nothing has changed since it last did. A failure is a `UsageError`. */
export async function askProject(buildFile: string, tools: Toolchain): Promise<Built> {
  const folder = dirname(buildFile);
  const isMaven = basename(buildFile) === 'pom.xml';
  const root = isMaven ? reactorOf(folder) : gradleRootOf(folder);
  const key = hash('project', buildFile, stateOfFiles(buildInputs(root)));
  const known = tools.cache.read<{ built: Built; state: string }>(key);
  if (known && known.state === stateOfBuilt(known.built)) return known.built;

  const name = isMaven ? 'Maven' : 'Gradle';
  const otherWay = 'build the project yourself and name its classes with --class-path';
  const program = findBuildTool(isMaven ? 'mvn' : 'gradle', folder);
  if (!program)
    throw new UsageError(
      `${displayPath(buildFile)} needs ${name}, but the project has no wrapper and there is no ${isMaven ? 'mvn' : 'gradle'} on the PATH.\nInstall ${name}, or ${otherWay}.`,
    );
  console.error(`Asking ${name} for the class path of ${displayPath(buildFile)}`);
  const { ok, log } = isMaven
    ? await runBuildTool(program, mavenArguments(folder, root), root)
    : await runBuildTool(program, gradleArguments(tools.scratch), folder);
  if (!ok)
    throw new UsageError(
      `${name} could not build ${displayPath(buildFile)}:\n${reasonIn(log)}\nMend the build, or ${otherWay}.`,
    );
  const answer = isMaven ? readMavenLog(log, root) : readGradleLog(log);
  if (answer.classes.length === 0)
    throw new UsageError(`${name} compiled no Java module in ${displayPath(buildFile)}. Name another, or ${otherWay}.`);

  const present = (entries: string[]): string[] => [...new Set(entries)].filter((entry) => existsSync(entry));
  const built = {
    classes: present(answer.classes),
    dependencies: present(answer.dependencies).filter((entry) => !entry.endsWith('.pom')),
    release: answer.release && Math.max(oldestRelease, answer.release),
  };
  tools.cache.write(key, { built, state: stateOfBuilt(built) });
  return built;
}

/** Changes when the output is cleaned or built from other sources, or a dependency is removed. */
function stateOfBuilt({ classes, dependencies }: Built): string {
  const files = classes.flatMap((folder) =>
    existsSync(folder) ? filesIn(folder).map((file) => `${folder}/${file}`) : [],
  );
  return hash(
    stateOfFiles(files),
    dependencies.filter((entry) => existsSync(entry)),
  );
}
