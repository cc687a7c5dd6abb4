import { createHash } from 'node:crypto';
import { cpSync, existsSync, readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { basename, join, relative } from 'node:path';
import type { JavaSettings } from '../../config/java.ts';
import { displayPath } from '../../problems/print.ts';
import type { Problem } from '../../problems/problem.ts';
import { decode } from '../../input/decode.ts';
import { resolveLibraries, type SettingFault } from './libraries/resolve-libraries.ts';
import { systemRepairs } from './libraries/system-repairs.ts';
import { hash } from './tools/cache.ts';
import { keyOf, type Target } from './tools/compiler.ts';
import type { Toolchain } from './tools/toolchain.ts';

/** The libraries and shared classes of a document, ready to compile against. */
export interface ClassPath extends Omit<Target, 'release'> {
  faults: SettingFault[];
  /** Errors in the shared classes. */
  problems: Problem[];
  /** The shared classes that were left out because of them. */
  broken: string[];
}

// Libraries from the time of Java 8, such as CGLIB, define classes by reflection. The flag slows the JVM's start.
const openJavaLang = '--add-opens=java.base/java.lang=ALL-UNNAMED';

export async function prepareClassPath(settings: JavaSettings, tools: Toolchain): Promise<ClassPath> {
  const { jars, faults } = await resolveLibraries(settings.libraries, tools.cache.root, settings.repository);
  const folders = settings.sources.filter((folder) => existsSync(folder) && statSync(folder).isDirectory());
  for (const value of settings.sources.filter((folder) => !folders.includes(folder))) {
    const message = `The folder ${displayPath(value)} in java.sources does not exist.`;
    faults.push({ value, message, fix: 'Name a folder of .java files.' });
  }
  const repairs = await systemRepairs(jars, tools);
  jars.unshift(...repairs.classes);
  const libraries = {
    classPath: [tools.support, ...jars],
    identity: hash(...jars.flatMap(filesBelow).map(digest)),
    flags: jars.length > 0 ? [openJavaLang, ...repairs.flags] : [],
  };
  if (folders.length === 0 || faults.length > 0) return { ...libraries, faults, problems: [], broken: [] };

  const all = folders.flatMap((folder) => filesBelow(folder).map((path) => ({ path, name: relative(folder, path) })));
  const unique = [...new Map(all.map((file) => [file.path, file])).values()];
  const resources = unique.filter(({ name }) => !name.endsWith('.java'));
  const sources = unique
    .filter(({ name }) => name.endsWith('.java') && basename(name) !== 'module-info.java')
    .map((file, index) => ({ ...file, name: `${index}/${file.name}`, text: decode(readFileSync(file.path)).text }));
  const target = { ...libraries, release: settings.release ?? tools.jdk.version };
  const identity = hash(
    tools.jdk.identity,
    keyOf(sources, target),
    ...resources.map(({ name, path }) => [name, digest(path)]),
  );

  type Report = { errors: { file: number; position: number; message: string }[]; broken: string[] };
  const classes = await tools.cache.folder(identity, async (folder) => {
    const report: Report = { errors: [], broken: [] };
    // javac writes no class while any file has an error, so the faulty files go until the rest compile.
    for (let left = sources, first = true; left.length > 0; first = false) {
      const errors = await tools.compiler.compile(left, target, folder);
      if (errors.length === 0) break;
      const syntax = new Set(errors.filter((error) => error.syntax).map((error) => error.file));
      if (first) report.errors = errors.filter((error) => error.syntax || !syntax.has(error.file));
      const faulty = left.filter((_, index) => errors.some(({ file }) => file === index || file < 0));
      report.broken.push(...faulty.map(({ name }) => basename(name, '.java')));
      left = left.filter((file) => !faulty.includes(file));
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
  return { ...libraries, classPath: [tools.support, classes, ...jars], identity, unpackaged, faults, problems, broken };
}

function filesBelow(path: string): string[] {
  const stats = statSync(path, { throwIfNoEntry: false });
  if (!stats?.isDirectory()) return stats?.isFile() ? [path] : [];
  return readdirSync(path, { withFileTypes: true })
    .filter((entry) => !entry.name.startsWith('.') && entry.name !== 'node_modules')
    .map((entry) => ({ entry, path: join(path, entry.name) }))
    .filter(({ entry, path }) => !entry.isSymbolicLink() || statSync(path, { throwIfNoEntry: false })?.isFile())
    .flatMap((each) => filesBelow(each.path))
    .sort();
}

const digest = (file: string): string => createHash('sha256').update(readFileSync(file)).digest('hex');
