import { cpSync, existsSync, readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { basename, join, relative } from 'node:path';
import type { JavaSettings } from '../config/java.ts';
import { filesBelow } from '../files/files-below.ts';
import { readSource } from '../files/unsaved.ts';
import { stateOf } from '../files/write-file.ts';
import { displayPath } from '../problems/print.ts';
import type { Problem } from '../problems/problem.ts';
import { decode } from '../input/decode.ts';
import { stateOfClassPath } from './class-path-state.ts';
import { ClassIndex } from './lenient/class-index.ts';
import { resolveWithMaven } from './libraries/fetch-with-maven.ts';
import { askProject, buildFileOf } from './project/ask-project.ts';
import type { Built } from './project/answer.ts';
import { resolveLibraries, type SettingMistake } from './libraries/resolve-libraries.ts';
import { systemRepairs } from './libraries/system-repairs.ts';
import { hash } from '../snippets/cache.ts';
import { keyOf, type Target } from './tools/compiler.ts';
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

export async function prepareClassPath(settings: JavaSettings, tools: Toolchain): Promise<ClassPath> {
  const { jars, mistakes } =
    settings.repository === 'maven'
      ? await resolveWithMaven(settings.libraries, tools)
      : await resolveLibraries(settings.libraries, tools.cache.root, settings.repository);
  const project = await buildProject(settings.project, tools, mistakes);
  const folders = settings.sources.filter((folder) => existsSync(folder) && statSync(folder).isDirectory());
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
  if (folders.length === 0 || mistakes.some(({ severity }) => severity !== 'warning')) return classPath;
  const release = Math.min(classPath.release, tools.jdk.version);
  const target = { ...classPath, release, preview: settings.preview && release === tools.jdk.version };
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

interface Shared extends Pick<ClassPath, 'identity' | 'unpackaged' | 'problems' | 'broken'> {
  /** The folder of the class files. */
  classes: string;
}

async function compileShared(folders: string[], target: Target, tools: Toolchain): Promise<Shared> {
  const all = folders.flatMap((folder) => filesBelow(folder).map((path) => ({ path, name: relative(folder, path) })));
  const unique = [...new Map(all.map((file) => [file.path, file])).values()];
  const resources = unique.filter(({ name }) => !name.endsWith('.java'));
  const sources = unique
    .filter(({ name }) => name.endsWith('.java') && basename(name) !== 'module-info.java')
    .map((file, index) => ({ ...file, name: `${index}/${file.name}`, text: decode(readSource(file.path)).text }));
  const identity = hash(
    tools.jdk.identity,
    keyOf(sources, target),
    ...resources.map(({ name, path }) => [name, stateOf(path)]),
  );

  type Report = { errors: { file: number; position: number; message: string }[]; broken: string[] };
  const classes = await tools.cache.folder(identity, async (folder) => {
    const report: Report = { errors: [], broken: [] };
    // javac writes no class while any file has an error, so the files with errors are dropped until the rest compile.
    for (let left = sources, first = true; left.length > 0; first = false) {
      const errors = await tools.compiler.compile(left, target, folder);
      if (errors.length === 0) break;
      const syntax = new Set(errors.filter((error) => error.syntax).map((error) => error.file));
      if (first) report.errors = errors.filter((error) => error.syntax || !syntax.has(error.file));
      const withErrors = left.filter((_, index) => errors.some(({ file }) => file === index || file < 0));
      report.broken.push(...withErrors.map(({ name }) => basename(name, '.java')));
      left = left.filter((file) => !withErrors.includes(file));
    }
    for (const { path, name } of resources) cpSync(path, join(folder, name), { dereference: true });
    writeFileSync(join(folder, '.report.json'), JSON.stringify(report));
  });
  const { errors, broken } = JSON.parse(readFileSync(join(classes, '.report.json'), 'utf8')) as Report;
  const problems = errors.map(({ file, position, message }): Problem => {
    const { path, text } = sources[file] ?? sources[0]!;
    const before = text.slice(0, Math.max(0, position)).split('\n');
    return {
      file: path,
      line: before.length,
      column: before.at(-1)!.length + 1,
      rule: 'java',
      severity: 'error',
      message,
    };
  });
  const unpackaged = readdirSync(classes).flatMap((name) => /^([^$]+)\.class$/.exec(name)?.[1] ?? []);
  return { classes, identity, unpackaged, problems, broken };
}
