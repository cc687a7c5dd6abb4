// Runs in a snippet's own process. Node can only strip types, so it refuses an enum, a decorator, or the import of a
// type that does not say `type`. The project's own compiler knows them all.
import { existsSync, readFileSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import type * as TypeScript from 'typescript';
import { type Compiler, readTsconfig, requireCompiler } from './tsconfig.ts';

export const isTypeScript = (file: string): boolean => /\.([cm]?ts|tsx)$/.test(file);

interface Compiled {
  format: 'module' | 'commonjs';
  source: string;
}

export class TypeScriptLoader {
  private readonly root: string;
  private readonly onRead: (file: string) => void;
  private readonly optionsByConfig = new Map<string | undefined, TypeScript.CompilerOptions>();
  private program?: TypeScript.Program;

  constructor(root: string, onRead: (file: string) => void) {
    this.root = root;
    this.onRead = onRead;
  }

  /** The file that TypeScript means by an import. */
  resolve(name: string, importer: string): string | undefined {
    const ts = this.compiler();
    if (!ts) return sourceBeside(name, importer);
    const found = ts.resolveModuleName(name, importer, this.optionsFor(ts, importer), ts.sys).resolvedModule;
    // A declaration file stands for the JavaScript beside it.
    const file = found?.resolvedFileName.replace(/\.d\.([cm]?)ts$/, '.$1js');
    return file && existsSync(file) ? resolve(file) : undefined;
  }

  /** A file as JavaScript, or nothing if it is left to Node. */
  compile(file: string): Compiled | undefined {
    const ts = this.compiler();
    if (!ts) return undefined;
    const options = this.optionsFor(ts, file);
    const text = readFileSync(file, 'utf8');
    const parsed = ts.createSourceFile(file, text, ts.ScriptTarget.Latest);
    const assignsExports = parsed.statements.some((each) => ts.isExportAssignment(each) && each.isExportEquals);
    if (file.endsWith('.cts') || assignsExports) {
      const compilerOptions = { ...options, module: ts.ModuleKind.CommonJS, verbatimModuleSyntax: false };
      return { format: 'commonjs', source: ts.transpileModule(text, { fileName: file, compilerOptions }).outputText };
    }
    if (!ts.isExternalModule(parsed)) return undefined;

    // Only a whole program knows whether `export { Size } from` names a type or a value.
    if (this.program?.getCompilerOptions() !== options || !this.program.getSourceFile(file))
      this.program = ts.createProgram([file], options);
    let source: string | undefined;
    this.program.emit(this.program.getSourceFile(file), (_, output) => (source = output));
    source ??= ts.transpileModule(text, { fileName: file, compilerOptions: options }).outputText;
    return { format: 'module', source };
  }

  private compiler(): Compiler | undefined {
    const ts = requireCompiler(this.root);
    return ts?.createProgram ? (ts as Compiler) : undefined;
  }

  /** The options of the tsconfig.json nearest to a file, changed so that Node can run what they produce. */
  private optionsFor(ts: Compiler, file: string): TypeScript.CompilerOptions {
    const config = ts.findConfigFile(dirname(file), existsSync);
    const known = this.optionsByConfig.get(config);
    if (known) return known;
    const own = config ? readTsconfig(ts, config, this.onRead).options : {};
    const keepsJsx = !own.jsx || own.jsx === ts.JsxEmit.Preserve;
    const options: TypeScript.CompilerOptions = {
      ...own,
      ...withoutOtherOutput,
      module: ts.ModuleKind.ESNext,
      moduleResolution: ts.ModuleResolutionKind.Bundler,
      target: Math.min(own.target ?? Infinity, ts.ScriptTarget.ES2022),
      jsx: keepsJsx ? ts.JsxEmit.ReactJSX : own.jsx,
      preserveConstEnums: true,
      importHelpers: false,
      inlineSourceMap: true,
      // The types were checked with the snippet.
      noLib: true,
      types: [],
    };
    this.optionsByConfig.set(config, options);
    return options;
  }
}

/** Makes the compiler produce one JavaScript file for each source, and nothing else. */
const withoutOtherOutput: TypeScript.CompilerOptions = {
  noEmit: false,
  noEmitOnError: false,
  emitDeclarationOnly: false,
  composite: false,
  incremental: false,
  declaration: false,
  declarationMap: false,
  sourceMap: false,
  outFile: undefined,
  rewriteRelativeImportExtensions: false,
};

/** Without a compiler, `./tea.js` and `./tea` may still mean `./tea.ts`. */
function sourceBeside(name: string, importer: string): string | undefined {
  const file = resolve(dirname(importer), name.replace(/(\.js)?$/, '.ts'));
  return name.startsWith('.') && existsSync(file) ? file : undefined;
}
