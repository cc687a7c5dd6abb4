// Compiles the snippets of one document in the engine.
import type { Workbench } from '../../java/live/steps.ts';
import type { Program } from '../../java/program/program.ts';
import { compileSnippet } from '../../java/program/repairs.ts';
import type { Diagnostic, SourceFile } from '../../java/tools/compiler.ts';
import type { ClassFile, Engine, PublishedCode } from '../model.ts';
import type { Jvms, RunOptions } from './jvms.ts';

/** The engine, once it has started. */
export interface Tools {
  engine: Engine;
  jvms: Jvms;
  launcher: ClassFile[];
}

/** What each snippet of a document is compiled with. */
export interface Surroundings {
  classPath: ClassFile[];
  imports: string[];
}

export async function surroundingsOf({ shared, settings }: PublishedCode, tools: Tools): Promise<Surroundings> {
  const classPath = [...tools.launcher, ...(await compileShared(shared, tools.engine))];
  if (settings.imports.length === 0) return { classPath, imports: [] };
  // The engine lacks some of the JDK and all libraries. A snippet that uses neither must compile without those imports.
  const probes = settings.imports.map((name, index) => ({ name: `Probe${index}.java`, text: `import ${name};` }));
  const { errors } = await tools.engine.compile(probes, classPath);
  return { classPath, imports: settings.imports.filter((_, index) => !errors.some(({ file }) => file === index)) };
}

/** javac writes no class while any file has an error, so such files go until the rest compile. */
async function compileShared(files: SourceFile[], engine: Engine): Promise<ClassFile[]> {
  if (files.length === 0) return [];
  const { errors, classes } = await engine.compile(files, []);
  if (errors.length === 0) return classes;
  const rest = files.filter((_, index) => !errors.some(({ file }) => file === index || file < 0));
  return compileShared(rest, engine);
}

export function workbenchOf(
  { engine, jvms }: Tools,
  { classPath, imports }: Surroundings,
  options: RunOptions,
): Workbench {
  const classesOf = new WeakMap<Program, ClassFile[]>();
  const target = { release: engine.release, classPath: [], identity: '', flags: [] };
  const compile = async (program: Program): Promise<Diagnostic[]> => {
    const { errors, classes } = await engine.compile(program.files, classPath);
    classesOf.set(program, classes);
    return errors;
  };
  return {
    newest: engine.release,
    async compile(scope) {
      const compiled = await compileSnippet(scope, imports, compile);
      return { ...compiled, scope, target, isFragment: false };
    },
    run({ program }, watcher) {
      // A snippet's class comes last, and so replaces a shared one of the same name.
      const classes = [...classPath, ...(classesOf.get(program) ?? [])];
      return jvms.run(classes, program.entries, watcher, options);
    },
  };
}
