import { existsSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import type * as TypeScript from 'typescript';
import { displayPath } from '../problems/print.ts';
import { messageOf, UsageError } from '../problems/problem.ts';
import { explainNode, prepareNode } from './javascript.ts';
import { missingTool, type Mistake, type Language, type Source } from './language.ts';
import { type Compiler, readTsconfig, requireCompiler } from './node/tsconfig.ts';

type OnRead = (file: string) => void;

/** The errors about a file that lies outside `rootDir` or `include`. A snippet is no part of the project's build. */
const aboutTheBuild = new Set([6059, 6307]);

/** Matches what makes a module declare something for other files. */
const globalDeclaration = /^\s*declare\s+(global|module)\b/m;

/** TypeScript, checked by the project's own compiler with the tsconfig.json nearest to the document. */
export const typescript: Language = {
  names: ['ts', 'typescript', 'mts'],
  open({ root }) {
    const ts = loadCompiler(root);
    const configFor = (document: string): string | undefined => ts.findConfigFile(dirname(document), existsSync);
    return {
      identity: [ts.version, process.version],
      check(sources, onRead) {
        const groups = Map.groupBy(sources, ({ document }) => configFor(document));
        const mistakes = new Map([...groups].flatMap(([config, group]) => typeCheck(ts, group, config, root, onRead)));
        return Promise.resolve(sources.map((source) => mistakes.get(source) ?? []));
      },
      prepare(source, folder) {
        const { experimentalDecorators } = projectOf(ts, configFor(source.document), () => {})?.options ?? {};
        const target = { module: ts.ModuleKind.ESNext, target: ts.ScriptTarget.ES2022, experimentalDecorators };
        const compilerOptions = { ...target, inlineSourceMap: true, inlineSources: true };
        const { outputText } = ts.transpileModule(source.code, { fileName: 'snippet.mts', compilerOptions });
        return prepareNode({ ...source, code: outputText }, folder, { root, isTyped: true });
      },
      explain: explainNode,
      print: (text) => `;console.log('${text}');`,
    };
  },
};

function loadCompiler(root: string): Compiler {
  const ts = requireCompiler(root);
  if (!ts) throw missingTool('ts', `the package "typescript", which is not installed in ${displayPath(root)}`);
  if (!ts.createProgram) throw missingTool('ts', `TypeScript 5 or 6, as version ${ts.version} has no compiler API`);
  return ts as Compiler;
}

function projectOf(ts: Compiler, config: string | undefined, onRead: OnRead): TypeScript.ParsedCommandLine | undefined {
  try {
    return config === undefined ? undefined : readTsconfig(ts, config, onRead);
  } catch (error) {
    throw new UsageError(messageOf(error));
  }
}

/** The project's files that declare names without being imported, such as `env.d.ts`. */
function declarationsOf(ts: Compiler, project: TypeScript.ParsedCommandLine, onRead: OnRead): string[] {
  let files = project.fileNames;
  // A tsconfig.json may have no files of its own, and only refer to those that do.
  if (files.length === 0) {
    const configs = (project.projectReferences ?? []).map((reference) => ts.resolveProjectReferencePath(reference));
    files = configs.filter(existsSync).flatMap((config) => projectOf(ts, config, onRead)?.fileNames ?? []);
  }
  return files.filter((file) => /\.d\.[cm]?ts$/.test(file) || globalDeclaration.test(ts.sys.readFile(file) ?? ''));
}

/** The project's options, without those that only make sense for its own files. */
function optionsOf(ts: Compiler, ofProject: TypeScript.CompilerOptions | undefined): TypeScript.CompilerOptions {
  const own = ofProject ?? { strict: true };
  const allTypes = Number.parseInt(ts.version) >= 6 ? { types: ['*'] } : {};
  return {
    target: ts.ScriptTarget.ESNext,
    ...(!own.module && !own.moduleResolution && { module: ts.ModuleKind.NodeNext }),
    ...(!ofProject && { ...allTypes, allowJs: true, allowImportingTsExtensions: true }),
    ...own,
    noEmit: true,
    skipLibCheck: true,
    noUnusedLocals: false,
    noUnusedParameters: false,
    isolatedDeclarations: false,
    moduleDetection: ts.ModuleDetectionKind.Force,
  };
}

/** Checks sources as files beside their documents, which exist only in memory. */
function typeCheck(
  ts: Compiler,
  sources: Source[],
  config: string | undefined,
  root: string,
  onRead: OnRead,
): [Source, Mistake[]][] {
  const project = projectOf(ts, config, onRead);
  const options = optionsOf(ts, project?.options);
  const files = new Map(sources.map((source, index) => [resolve(`${source.document}.${index}.mts`), source]));
  const disk = ts.createCompilerHost(options);
  const host: TypeScript.CompilerHost = {
    ...disk,
    getCurrentDirectory: () => root,
    getSourceFile(name, version, ...rest) {
      const source = files.get(resolve(name));
      return source ? ts.createSourceFile(name, source.code, version) : disk.getSourceFile(name, version, ...rest);
    },
  };
  const declarations = project ? declarationsOf(ts, project, onRead) : [];
  const program = ts.createProgram([...files.keys(), ...declarations], options, host);
  for (const { fileName } of program.getSourceFiles()) if (!files.has(resolve(fileName))) onRead(fileName);
  return [...files].map(([name, source]) => {
    const file = program.getSourceFile(name);
    const syntax = program.getSyntacticDiagnostics(file);
    const errors = syntax.length > 0 ? syntax : program.getSemanticDiagnostics(file);
    const mistakes = errors
      .filter(({ code }) => !aboutTheBuild.has(code))
      .map((error): Mistake => {
        const place = file?.getLineAndCharacterOfPosition(error.start ?? 0) ?? { line: 0, character: 0 };
        const message = `${ts.flattenDiagnosticMessageText(error.messageText, '\n')} (TS${error.code})`;
        return { message, line: place.line + 1, column: place.character + 1 };
      });
    return [source, mistakes];
  });
}
