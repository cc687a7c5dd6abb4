// Tells from its text whether a module's functions give the same result in every run. The test knows a small part of
// JavaScript to be safe, and says no to all the rest: a wrong no costs only the time to render a page.
import { parseStatements, type ScriptNode } from '../../parse/mdx/script.ts';

const wordsOf = (text: string): Set<string> => new Set(text.split(/\s+/));

/** The globals that know nothing of the clock, the machine or the network. */
const safeGlobals = wordsOf(`undefined NaN Infinity Array String Number Boolean Map Set RegExp JSON Error TypeError
  parseInt parseFloat isNaN isFinite encodeURI encodeURIComponent decodeURI decodeURIComponent structuredClone`);

/** The globals of which only some members are safe. */
const safeMembers = new Map([
  ['Math', (name: string) => name !== 'random'],
  ['Object', (name: string) => ['keys', 'values', 'entries', 'fromEntries', 'groupBy', 'hasOwn'].includes(name)],
]);

/** These depend on the machine's language, lead to `Function`, or let a method change an object that is shared. */
const unsafeMember = /^(toLocale\w*|localeCompare|constructor|prototype|__proto__|call|apply|bind|stack|rewrite)$/;

/** `import.meta`, `import()` and `this` lead out of the module. */
const unsafeTypes = wordsOf('MetaProperty ImportExpression ThisExpression');

/** What Astro's compiler makes a component with. */
const componentMakers = wordsOf('$$createComponent $$createAstro');

const isNode = (value: unknown): value is ScriptNode => typeof (value as ScriptNode | null)?.type === 'string';
const nameOf = (node: unknown): string => (isNode(node) && node.type === 'Identifier' ? String(node.name) : '');

/** `given` are the names that the code may use without declaring them. */
export function isRepeatable(code: string, given: string[] = []): boolean {
  const statements = parseStatements(code)?.body as unknown as ScriptNode[] | undefined;
  if (!statements?.every(holdsNoState)) return false;

  const topNames = new Set(statements.flatMap(namesDeclaredBy));
  const declared = new Set([...given, ...topNames]);
  const used = new Set<string>();
  const isSafe = (node: ScriptNode): boolean => {
    for (const name of namesDeclaredBy(node)) declared.add(name);
    if (node.type === 'Identifier') used.add(nameOf(node));
    if (unsafeTypes.has(node.type) || changesSharedValue(node, topNames)) return false;
    if (node.type === 'Property' && unsafeMember.test(nameOf(node.key))) return false;
    if (node.type === 'MemberExpression' && !node.computed) {
      const member = nameOf(node.property);
      const isSafeMember = safeMembers.get(nameOf(node.object));
      if (unsafeMember.test(member)) return false;
      if (isSafeMember) return isSafeMember(member);
    }
    return operandsOf(node).every(isSafe);
  };
  if (!statements.every(isSafe)) return false;
  // A name that one function declares may still mean the global in another.
  return used.values().every((name) => safeGlobals.has(name) || (declared.has(name) && !(name in globalThis)));
}

/** A module may keep functions and plain values, but no object or variable that one page could change for the next. */
function holdsNoState(statement: ScriptNode): boolean {
  switch (statement.type) {
    case 'ImportDeclaration':
    case 'ExportAllDeclaration':
    case 'FunctionDeclaration':
    case 'EmptyStatement':
      return true;
    case 'ExportNamedDeclaration':
      return !isNode(statement.declaration) || holdsNoState(statement.declaration);
    case 'ExportDefaultDeclaration':
      return isConstant(statement.declaration);
    case 'VariableDeclaration':
      return (statement.declarations as ScriptNode[]).every(({ init }) => isConstant(init));
    // A document's content is one expression in braces.
    case 'BlockStatement':
      return (statement.body as ScriptNode[]).every(({ type }) => type === 'ExpressionStatement');
    default:
      return false;
  }
}

function isConstant(value: unknown): boolean {
  if (!isNode(value)) return false;
  if (value.type === 'Literal') return !value.regex;
  if (value.type === 'CallExpression') return componentMakers.has(nameOf(value.callee));
  if (value.type === 'BinaryExpression') return isConstant(value.left) && isConstant(value.right);
  if (value.type === 'UnaryExpression') return isConstant(value.argument);
  return value.type === 'Identifier' || value.type.includes('Function');
}

/** Whether a node writes to a variable of the module, or into an object, which might be anyone's. */
function changesSharedValue(node: ScriptNode, topNames: Set<string>): boolean {
  const isLoop = node.type === 'ForOfStatement' || node.type === 'ForInStatement';
  let target: unknown;
  if (node.type === 'AssignmentExpression' || isLoop) target = node.left;
  else if (node.type === 'UpdateExpression' || node.operator === 'delete') target = node.argument;
  if (!isNode(target) || target.type === 'VariableDeclaration') return false;
  // Astro's compiler writes this into each component, whose `Astro` is made for one call.
  if (nameOf(target.object) === 'Astro' && nameOf(target.property) === 'self') return false;
  return target.type !== 'Identifier' || topNames.has(nameOf(target));
}

function namesDeclaredBy(node: ScriptNode): string[] {
  if (node.type === 'ImportDeclaration') return (node.specifiers as ScriptNode[]).map(({ local }) => nameOf(local));
  if (node.type === 'VariableDeclaration') return (node.declarations as ScriptNode[]).flatMap(({ id }) => namesIn(id));
  if (node.type === 'CatchClause') return namesIn(node.param);
  if (node.type.includes('Function')) return [node.id, ...(node.params as unknown[])].flatMap(namesIn);
  return isNode(node.declaration) ? namesDeclaredBy(node.declaration) : [];
}

/** The names that a pattern such as `{ a, b: [c] = [] }` binds. */
function namesIn(pattern: unknown): string[] {
  if (!isNode(pattern)) return [];
  if (pattern.type === 'Identifier') return [nameOf(pattern)];
  const { properties, elements, value, left, argument } = pattern;
  return [properties, elements, value, left, argument].flat().flatMap(namesIn);
}

/** A node's children, without the names of members and exports, which are no variables. */
function operandsOf(node: ScriptNode): ScriptNode[] {
  if (node.type === 'ImportDeclaration' || isNode(node.source)) return [];
  const names = node.computed ? [] : ['key', 'property', 'exported', 'label'];
  const children = Object.entries(node).flatMap(([field, value]) => (names.includes(field) ? [] : value));
  return children.filter(isNode);
}
