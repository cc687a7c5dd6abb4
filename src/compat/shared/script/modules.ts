import { stripTypeScriptTypes } from 'node:module';
import { dirname, join, resolve } from 'node:path';
import { type AnyNode, type Identifier, type Literal, parse, type Program } from 'acorn';
import { Interpreter } from './interpreter.ts';
import { Scope } from './scope.ts';
import { Closure, type Data, isData, newData, Unknown, unreadPart } from './values.ts';

const extensions = ['.ts', '.mts', '.js', '.mjs', '.cjs', '.cts', '.json'];

/** How many expressions a config may take. The largest that was seen takes a few thousand. */
const mostSteps = 500_000;

/** Reads JavaScript, TypeScript and JSON files for their data, and follows their relative imports. */
export class Modules {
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
    let program: Program;
    try {
      if (file.endsWith('.json')) return this.loaded.set(file, JSON.parse(source)).get(file);
      const script = /\.[cm]?ts$/.test(file) ? withoutTypes(source) : source;
      // Node once wrote `with { type: 'json' }` as `assert { type: 'json' }`.
      const current = script.replace(/(?<=['"] +)assert(?= *\{)/g, 'with  ');
      program = parse(current, { ecmaVersion: 'latest', sourceType: 'module', locations: true, allowHashBang: true });
    } catch {
      return unknown;
    }
    this.budget.depth = 0;
    this.loaded.set(file, this.follow(program, file, source));
    this.budget.depth = depth;
    return this.loaded.get(file);
  }

  private follow({ body }: Program, file: string, source: string): unknown {
    const load = (name: string, unknown: Unknown): unknown => {
      const found = name.startsWith('.') ? this.find(resolve(dirname(file), name)) : undefined;
      return found ? this.exportsOf(found) : Object.assign(unknown, { origin: [name.replace(/^node:/, '')] });
    };
    const interpreter = new Interpreter({ file, source, load, budget: this.budget });
    const scope = new Scope();
    const exported = newData();
    const commonJs = newData([['exports', exported]]);
    for (const [name, value] of Object.entries({ module: commonJs, exports: exported, __dirname: dirname(file) }))
      scope.declare(name, value);
    const importFrom = (node: AnyNode, from: Literal, name: string | undefined): unknown => {
      const module = load(String(from.value), interpreter.unknown(node));
      if (name === undefined) return module;
      return name === 'default' && !(module instanceof Unknown)
        ? defaultIn(module)
        : interpreter.member(module, name, node);
    };

    for (const node of body)
      for (const specifier of node.type === 'ImportDeclaration' ? node.specifiers : []) {
        const whole = specifier.type === 'ImportDefaultSpecifier' ? 'default' : undefined;
        const name = specifier.type === 'ImportSpecifier' ? nameOf(specifier.imported) : whole;
        if (node.type === 'ImportDeclaration')
          scope.declare(specifier.local.name, importFrom(specifier, node.source, name));
      }
    const declared = body.map((node) => (node.type === 'ExportNamedDeclaration' && node.declaration) || node);
    interpreter.run(
      declared.filter(({ type }) => !/^(Import|Export)/.test(type)),
      scope,
    );
    for (const node of body) {
      if (node.type === 'ExportDefaultDeclaration') exported.default = interpreter.value(node.declaration, scope);
      if (node.type === 'ExportAllDeclaration') exportAll(exported, importFrom(node, node.source, undefined));
      if (node.type !== 'ExportNamedDeclaration') continue;
      for (const name of namesDeclaredBy(node.declaration)) exported[name] = scope.get(name);
      for (const { local, exported: name } of node.specifiers)
        exported[nameOf(name)] = node.source ? importFrom(node, node.source, nameOf(local)) : scope.get(nameOf(local));
    }
    return commonJs.exports;
  }
}

const defaultIn = (module: unknown): unknown => (isData(module) && 'default' in module ? module.default : module);

const nameOf = (node: Identifier | Literal): string => (node.type === 'Identifier' ? node.name : String(node.value));

function namesDeclaredBy(node: AnyNode | null | undefined): string[] {
  if (node?.type === 'FunctionDeclaration' && node.id) return [node.id.name];
  return node?.type === 'VariableDeclaration'
    ? node.declarations.flatMap(({ id }) => (id.type === 'Identifier' ? id.name : []))
    : [];
}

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
