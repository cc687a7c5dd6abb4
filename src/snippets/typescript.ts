import { existsSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join, resolve } from 'node:path';
import type * as TypeScript from 'typescript';
import { displayPath } from '../problems/print.ts';
import { UsageError } from '../problems/problem.ts';
import { explainNode, prepareNode } from './javascript.ts';
import { missingTool, type Fault, type Language, type Source } from './language.ts';

type Compiler = typeof TypeScript;

/** TypeScript, checked by the project's own compiler with the tsconfig.json nearest to the document. */
export const typescript: Language = {
  names: ['ts', 'typescript', 'mts'],
  open({ root }) {
    const ts = loadCompiler(root);
    const configFor = (document: string): string | undefined => ts.findConfigFile(dirname(document), existsSync);
    return {
      identity: [ts.version, process.version],
      check(sources) {
        const groups = Map.groupBy(sources, ({ document }) => configFor(document));
        const faults = new Map([...groups].flatMap(([config, group]) => typeCheck(ts, group, config, root)));
        return Promise.resolve(sources.map((source) => faults.get(source) ?? []));
      },
      prepare(source, folder) {
        const { experimentalDecorators } = optionsOf(ts, configFor(source.document));
        const target = { module: ts.ModuleKind.ESNext, target: ts.ScriptTarget.ES2022, experimentalDecorators };
        const compilerOptions = { ...target, inlineSourceMap: true, inlineSources: true };
        const { outputText } = ts.transpileModule(source.code, { fileName: 'snippet.mts', compilerOptions });
        return prepareNode({ ...source, code: outputText }, folder);
      },
      explain: explainNode,
      print: (text) => `;console.log('${text}');`,
    };
  },
};

function loadCompiler(root: string): Compiler {
  let ts: Partial<Compiler>;
  try {
    ts = createRequire(join(root, 'package.json'))('typescript') as Partial<Compiler>;
  } catch {
    throw missingTool('ts', `the package "typescript", which is not installed in ${displayPath(root)}`);
  }
  if (!ts.createProgram) throw missingTool('ts', `TypeScript 5 or 6, as version ${ts.version} has no compiler API`);
  return ts as Compiler;
}

/** The project's options, without those that only make sense for its own files. */
function optionsOf(ts: Compiler, config: string | undefined): TypeScript.CompilerOptions {
  const refuse = ({ messageText }: TypeScript.Diagnostic): never => {
    throw new UsageError(`${config} cannot be read: ${ts.flattenDiagnosticMessageText(messageText, '\n')}`);
  };
  const host = { ...ts.sys, onUnRecoverableConfigFileDiagnostic: refuse };
  const own = config ? ts.getParsedCommandLineOfConfigFile(config, {}, host)?.options : { strict: true };
  const allTypes = Number.parseInt(ts.version) >= 6 ? { types: ['*'] } : {};
  return {
    target: ts.ScriptTarget.ESNext,
    ...(!own?.module && !own?.moduleResolution && { module: ts.ModuleKind.NodeNext }),
    ...(!config && { ...allTypes, allowJs: true, allowImportingTsExtensions: true }),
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
function typeCheck(ts: Compiler, sources: Source[], config: string | undefined, root: string): [Source, Fault[]][] {
  const options = optionsOf(ts, config);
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
  const program = ts.createProgram([...files.keys()], options, host);
  return [...files].map(([name, source]) => {
    const file = program.getSourceFile(name);
    const syntax = program.getSyntacticDiagnostics(file);
    const faults = (syntax.length > 0 ? syntax : program.getSemanticDiagnostics(file)).map((error): Fault => {
      const place = file?.getLineAndCharacterOfPosition(error.start ?? 0) ?? { line: 0, character: 0 };
      const message = `${ts.flattenDiagnosticMessageText(error.messageText, '\n')} (TS${error.code})`;
      return { message, line: place.line + 1, column: place.character + 1 };
    });
    return [source, faults];
  });
}
