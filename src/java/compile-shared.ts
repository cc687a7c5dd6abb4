import { cpSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { basename, join, relative } from 'node:path';
import { filesBelow } from '../files/files-below.ts';
import { readSource } from '../files/unsaved.ts';
import { stateOf } from '../files/write-file.ts';
import type { Problem } from '../problems/problem.ts';
import { decode } from '../input/decode.ts';
import { hash } from '../snippets/cache.ts';
import { placeAt } from './program/lines.ts';
import { keyOf, type Target } from './tools/compiler.ts';
import type { Toolchain } from './tools/toolchain.ts';

interface Shared extends Pick<Target, 'identity' | 'unpackaged'> {
  problems: Problem[];
  /** The classes that were left out because of those problems. */
  broken: string[];
  /** The folder of the class files. */
  classes: string;
}

/** Compiles the folders of `java.sources` into the cache. */
export async function compileShared(folders: string[], target: Target, tools: Toolchain): Promise<Shared> {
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
    return { file: path, ...placeAt(text, Math.max(0, position)), rule: 'java', severity: 'error', message };
  });
  const unpackaged = readdirSync(classes).flatMap((name) => /^([^$]+)\.class$/.exec(name)?.[1] ?? []);
  return { classes, identity, unpackaged, problems, broken };
}
