import { stripTypeScriptTypes } from 'node:module';
import { dirname, join, resolve } from 'node:path';
import { type AnyNode, type Identifier, type ImportDeclaration, type Literal, parse, type Program } from 'acorn';
import { mostSteps } from '../../../parse/javascript/evaluator.ts';
import { type Data, isData, newData, Unknown, unreadPart } from '../../../parse/javascript/values.ts';
import { namesDeclaredBy } from '../../../parse/mdx/script.ts';
import { Interpreter } from './interpreter.ts';
import { memberOf } from './members.ts';
import { run } from './statements.ts';
import { Closure } from './values.ts';

const extensions = ['.ts', '.mts', '.js', '.mjs', '.cjs', '.cts', '.json'];

/** A warning names only a few, and a script that has run out of steps skips all the rest. */
const mostSkipped = 20;

/** Reads JavaScript, TypeScript and JSON files for their data, and follows their relative imports. */
export class Modules {
  /** The code that was skipped, and whose effect no value shows. */
  readonly skipped: Unknown[] = [];
  private readonly read: (file: string) => string | undefined;
  private readonly loaded = new Map<string, unknown>();
  private readonly budget = { steps: mostSteps, depth: 0 };

  constructor(read: (file: string) => string | undefined) {
    this.read = read;
  }

  /** What a file exports by default. If that is a function, what it returns. */
  defaultOf(file: string): unknown {
    const exported = defaultIn(this.exportsOf(file));
    return exported instanceof Closure
      ? exported.call([new Unknown({ file, line: 1, column: 1 }, 'its argument')])
      : exported;
  }

  /** The file that an import means. TypeScript lets `./a.js` mean a.ts. */
  find(path: string): string | undefined {
    const stems = [path, path.replace(/\.[cm]?js$/, ''), join(path, 'index')];
    const candidates = [path, ...stems.flatMap((stem) => extensions.map((extension) => stem + extension))];
    return candidates.find((file) => extensions.some((each) => file.endsWith(each)) && this.read(file) !== undefined);
  }

  private exportsOf(file: string): unknown {
    if (this.loaded.has(file)) return this.loaded.get(file);
    const unknown = new Unknown({ file, line: 1, column: 1 }, 'the whole file');
    this.loaded.set(file, unknown);
    const source = this.read(file) ?? '';
    const { depth } = this.budget;
    let tree: Program;
    try {
      if (file.endsWith('.json')) return this.loaded.set(file, JSON.parse(source)).get(file);
      const script = /\.[cm]?ts$/.test(file) ? withoutTypes(source) : source;
      // Node once wrote `with { type: 'json' }` as `assert { type: 'json' }`.
      const current = script.replace(/(?<=['"] +)assert(?= *\{)/g, 'with  ');
      tree = parse(current, { ecmaVersion: 'latest', sourceType: 'module', locations: true, allowHashBang: true });
    } catch {
      return unknown;
    }
    this.budget.depth = 0;
    this.loaded.set(file, this.follow(tree, file, source));
    this.budget.depth = depth;
    return this.loaded.get(file);
  }

  private follow({ body }: Program, file: string, source: string): unknown {
    const load = (name: string, unknown: Unknown): unknown => {
      const found = name.startsWith('.') ? this.find(resolve(dirname(file), name)) : undefined;
      return found ? this.exportsOf(found) : Object.assign(unknown, { origin: [name.replace(/^node:/, '')] });
    };
    const onSkipped = (code: Unknown): void => {
      if (this.skipped.length < mostSkipped) this.skipped.push(code);
    };
    const scope = new Interpreter({ file, source, load, onSkipped, budget: this.budget });
    const exported = newData();
    const commonJs = newData([['exports', exported]]);
    scope.variables.set('module', commonJs).set('exports', exported).set('__dirname', dirname(file));

    for (const node of body) if (node.type === 'ImportDeclaration') declareImports(node, scope);
    run(body.flatMap(statementIn), scope);
    for (const node of body) addExports(node, exported, scope);
    return commonJs.exports;
  }
}

/** What a module's statement does besides importing and exporting. */
function statementIn(node: AnyNode): AnyNode[] {
  if (node.type === 'ExportNamedDeclaration') return node.declaration ? [node.declaration] : [];
  return node.type.startsWith('Import') || node.type.startsWith('Export') ? [] : [node];
}

/** One export of another module. */
function importedValue(name: string, from: Literal, node: AnyNode, scope: Interpreter): unknown {
  const module = scope.load(String(from.value), node);
  if (name === 'default' && !(module instanceof Unknown)) return defaultIn(module);
  return memberOf(module, name, node, scope);
}

function declareImports({ specifiers, source }: ImportDeclaration, scope: Interpreter): void {
  for (const specifier of specifiers) {
    if (specifier.type === 'ImportNamespaceSpecifier') {
      scope.variables.set(specifier.local.name, scope.load(String(source.value), specifier));
      continue;
    }
    const name = specifier.type === 'ImportSpecifier' ? nameOf(specifier.imported) : 'default';
    scope.variables.set(specifier.local.name, importedValue(name, source, specifier, scope));
  }
}

function addExports(node: AnyNode, exported: Data, scope: Interpreter): void {
  if (node.type === 'ExportDefaultDeclaration') exported.default = scope.value(node.declaration);
  if (node.type === 'ExportAllDeclaration') exportAll(exported, scope.load(String(node.source.value), node));
  if (node.type !== 'ExportNamedDeclaration') return;

  const ownValue = (name: string): unknown => (scope.declaring(name) ? scope.get(name) : scope.unknown(node));
  for (const name of namesDeclaredBy(node)) exported[name] = ownValue(name);
  for (const specifier of node.specifiers) {
    const local = nameOf(specifier.local);
    const value = node.source ? importedValue(local, node.source, node, scope) : ownValue(local);
    exported[nameOf(specifier.exported)] = value;
  }
}

const defaultIn = (module: unknown): unknown => (isData(module) && 'default' in module ? module.default : module);

const nameOf = (node: Identifier | Literal): string => (node.type === 'Identifier' ? node.name : String(node.value));

function exportAll(exported: Data, module: unknown): void {
  if (module instanceof Unknown) exported[unreadPart] = module;
  for (const [name, value] of Object.entries(isData(module) ? module : {}))
    if (name !== 'default') exported[name] = value;
}

/** Types become spaces, so that every place stays. Node would warn that this is experimental, which is no news for a user. */
function withoutTypes(source: string): string {
  const emitWarning = process.emitWarning.bind(process);
  process.emitWarning = () => undefined;
  try {
    return stripTypeScriptTypes(source);
  } finally {
    process.emitWarning = emitWarning;
  }
}
