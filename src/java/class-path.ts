import type { JavaSettings } from '../config/java.ts';
import { displayPath } from '../problems/print.ts';
import type { Problem } from '../problems/problem.ts';
import { hash } from '../snippets/cache.ts';
import { stateOfClassPath } from './class-path-state.ts';
import { compileShared } from './compile-shared.ts';
import { ClassIndex } from './lenient/class-index.ts';
import { isFolder } from './libraries/class-path-entries.ts';
import { resolveWithMaven } from './libraries/fetch-with-maven.ts';
import { askProject, buildFileOf } from './project/ask-project.ts';
import type { Built } from './project/answer.ts';
import { resolveLibraries, type SettingMistake } from './libraries/resolve-libraries.ts';
import { systemRepairs } from './libraries/system-repairs.ts';
import type { Target } from './tools/compiler.ts';
import type { Jdk } from './tools/jdk.ts';
import type { Toolchain } from './tools/toolchain.ts';

/** The project, libraries and shared classes of a document, ready to compile against. */
export interface ClassPath extends Target {
  mistakes: SettingMistake[];
  /** Errors in the shared classes. */
  problems: Problem[];
  /** The shared classes that were left out because of them. */
  broken: string[];
  /** The entries that are there only because the project needs them. */
  dependencies: string[];
  /** Lists its classes, the first time that they are needed. */
  classes: () => Promise<ClassIndex>;
}

// Libraries from the time of Java 8, such as CGLIB, define classes by reflection. The flag slows the JVM's start.
const openJavaLang = '--add-opens=java.base/java.lang=ALL-UNNAMED';

/** Is the same for all settings that get the same class path. */
export function classPathKey({ libraries, repository, project, sources, release, preview }: JavaSettings): string {
  return hash(libraries, repository, project, sources, release, preview);
}

/** The first mistake that is more than a warning. With one, nothing is compiled. */
export function blockingMistake({ mistakes }: ClassPath): SettingMistake | undefined {
  return mistakes.find(({ severity }) => severity !== 'warning');
}

/** The class path for code of one release. A JDK has preview features only for its own. */
export function atRelease(classPath: ClassPath, release: number, settings: JavaSettings, jdk: Jdk): ClassPath {
  return { ...classPath, release, preview: settings.preview && release === jdk.version };
}

export async function prepareClassPath(settings: JavaSettings, tools: Toolchain): Promise<ClassPath> {
  const { jars, mistakes } =
    settings.repository === 'maven'
      ? await resolveWithMaven(settings.libraries, tools)
      : await resolveLibraries(settings.libraries, tools.cache.root, settings.repository);
  const project = await buildProject(settings.project, tools, mistakes);
  const folders = settings.sources.filter(isFolder);
  for (const value of settings.sources.filter((folder) => !folders.includes(folder))) {
    const message = `The folder ${displayPath(value)} in java.sources does not exist.`;
    mistakes.push({ value, message, fix: 'Use a folder that contains .java files.' });
  }
  const needed = [...new Set([...project.classes, ...jars, ...project.dependencies])];
  const repairs = await systemRepairs(needed, tools);
  const entries = [...repairs.classes, ...needed];
  let index: Promise<ClassIndex> | undefined;
  const classPath: ClassPath = {
    release: settings.release ?? project.release ?? tools.jdk.version,
    classPath: [tools.support, ...entries],
    identity: await stateOfClassPath(entries, tools.cache),
    flags: entries.length > 0 ? [openJavaLang, ...repairs.flags] : [],
    mistakes,
    problems: [],
    broken: [],
    dependencies: project.dependencies.filter((entry) => !jars.includes(entry)),
    classes: () => (index ??= ClassIndex.of(classPath, tools)),
  };
  if (folders.length === 0 || blockingMistake(classPath)) return classPath;
  const release = Math.min(classPath.release, tools.jdk.version);
  const target = atRelease(classPath, release, settings, tools.jdk);
  const { classes, ...shared } = await compileShared(folders, target, tools);
  return Object.assign(classPath, shared, { classPath: [tools.support, classes, ...entries] });
}

async function buildProject(project: string | undefined, tools: Toolchain, mistakes: SettingMistake[]): Promise<Built> {
  const buildFile = project && buildFileOf(project);
  if (buildFile) return askProject(buildFile, tools);
  if (project) {
    const message = `There is no pom.xml or build.gradle in ${displayPath(project)}, the folder set in java.project.`;
    mistakes.push({ value: project, message, fix: 'Set it to the folder of a Maven or Gradle project.' });
  }
  return { classes: [], dependencies: [] };
}
