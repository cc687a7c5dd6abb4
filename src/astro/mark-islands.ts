// Astro looks for `client:` and `server:defer` only on the tags that stand in an MDX file's text. In a document's
// module all tags stand in an expression, so they get the same attributes here.
import { createDefaultAstroMetadata, resolvePath } from '@astrojs/internal-helpers/mdx';
import type { ImportDeclaration, Program } from 'acorn';
import { parseStatements, type ScriptNode, visitScript } from '../parse/mdx/script.ts';

type Metadata = ReturnType<typeof createDefaultAstroMetadata>;

/** The start tag of a component that runs in the browser, or later on a server. */
interface Island {
  /** As it is written: `Counter`, or `Kit.Counter`. */
  name: string;
  directive: string;
  /** The offset after its name. */
  nameEnd: number;
}

/** Where a component comes from. */
interface Origin {
  specifier: string;
  /** The way from the module to the component: `default`, or `Kit.Counter`. */
  exportName: string;
}

const directiveWords = /\b(client:|server:defer)/;

/** A module's source with its islands marked, and the lists from which Astro bundles them. */
export function markIslands(source: string, file: string): { source: string; metadata: Metadata } {
  const metadata = createDefaultAstroMetadata();
  const tree = directiveWords.test(source) ? parseStatements(source) : undefined;
  if (!tree) return { source, metadata };
  let marked = '';
  let copied = 0;
  for (const island of islandsIn(tree, source)) {
    const origin = originOf(island.name, tree);
    // Astro reports a component that is not imported when it renders it.
    if (!origin) continue;
    const attributes = Object.entries(register(island, origin, file, metadata));
    const written = attributes.map(([name, value]) => ` ${name}={${JSON.stringify(value)}}`);
    marked += source.slice(copied, island.nameEnd) + written.join('');
    copied = island.nameEnd;
  }
  return { source: marked + source.slice(copied), metadata };
}

/** Adds an island to the list of its kind, and returns the attributes that its tag needs. */
function register(island: Island, origin: Origin, file: string, metadata: Metadata): Record<string, string> {
  const { name, directive } = island;
  const { specifier, exportName } = origin;
  const resolvedPath = resolvePath(specifier, file);
  const entry = { exportName, localName: name, specifier, resolvedPath };
  if (directive === 'server:defer') {
    metadata.serverComponents.push(entry);
    return {
      'server:component-directive': directive,
      'server:component-path': resolvedPath,
      'server:component-export': exportName,
    };
  }
  const list = directive === 'client:only' ? metadata.clientOnlyComponents : metadata.hydratedComponents;
  list.push({ ...entry, exportName: '*' });
  return {
    'client:display-name': name,
    'client:component-path': resolvedPath,
    'client:component-export': exportName,
    'client:component-hydration': '',
  };
}

/** The islands of a module, in the order of its source. */
function islandsIn(tree: Program, source: string): Island[] {
  const textOf = (node: unknown): string => source.slice((node as ScriptNode).start, (node as ScriptNode).end);
  const islands: Island[] = [];
  visitScript(tree, (node) => {
    if (node.type !== 'JSXOpeningElement') return;
    const attributes = (node.attributes as ScriptNode[]).filter(({ type }) => type === 'JSXAttribute');
    const names = attributes.map((attribute) => textOf(attribute.name));
    const directive = names.find((name) => name.startsWith('client:') || name === 'server:defer');
    if (directive) islands.push({ name: textOf(node.name), directive, nameEnd: (node.name as ScriptNode).end });
  });
  return islands.sort((a, b) => a.nameEnd - b.nameEnd);
}

function originOf(tagName: string, tree: Program): Origin | undefined {
  const [localName, ...members] = tagName.split('.');
  for (const statement of tree.body) {
    if (statement.type !== 'ImportDeclaration') continue;
    const binding = statement.specifiers.find(({ local }) => local.name === localName);
    if (!binding) continue;
    const exportName = [...exportedAs(binding), ...members].join('.');
    return { specifier: String(statement.source.value), exportName };
  }
  return undefined;
}

/** The name that an imported value has in its own module. A whole module has none. */
function exportedAs(binding: ImportDeclaration['specifiers'][number]): string[] {
  if (binding.type === 'ImportNamespaceSpecifier') return [];
  if (binding.type === 'ImportDefaultSpecifier') return ['default'];
  const { imported } = binding;
  return [imported.type === 'Identifier' ? imported.name : String(imported.value)];
}
