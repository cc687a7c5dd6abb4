// The two exports that mean something to MDX: `components` replaces Markdown's elements, and the default one is a layout.
import type { Expression, ObjectExpression, Program } from 'acorn';
import { type Code, layoutName } from '../model/document.ts';
import { type Content, isElement, walk } from '../model/tree.ts';
import type { Context } from '../parse/context.ts';
import { parseStatements, withoutSpans } from '../parse/mdx/script.ts';

declare module 'hast' {
  interface ElementData {
    /** The key in the document's `components` that draws this element. */
    component?: string;
  }
}

/** What may be replaced by an object whose keys are known only when it runs. */
const markdownElements =
  'a blockquote br code del em h1 h2 h3 h4 h5 h6 hr img li ol p strong table tbody td th thead tr ul'.split(' ');

/** The parts of a document that Lectern draws itself, by the key that would replace them. */
const ownParts: Record<string, { what: string; fix: string }> = {
  pre: { what: 'code blocks', fix: 'Remove it. A plugin can draw the code blocks of a language.' },
  h1: { what: "the page's title", fix: 'To replace the title, use the option components.PageTitle.' },
};

/** Marks the elements that the document's `export const components` replaces. */
export function markReplacedElements(nodes: Content[], context: Context): void {
  const found = componentsExport(context);
  if (!found) return;
  const keys = found.value.type === 'ObjectExpression' ? keysOf(found.value) : undefined;
  for (const [key, { what, fix }] of Object.entries(ownParts)) {
    if (!keys?.includes(key)) continue;
    context.report(found.code.location, 'warning', `The component for "${key}" does not replace ${what}.`, fix);
  }
  const { file } = found.code.location;
  walk(nodes, (node) => {
    // What Lectern has added, such as a diagram's parts, has no position.
    if (!isElement(node) || !node.position) return;
    // A partial's export is for that partial.
    if (file !== context.file && context.locate(node).file !== file) return;
    if ((keys ?? markdownElements).includes(node.tagName)) node.data = { ...node.data, component: node.tagName };
  });
}

/** Gives `export default Layout` a name. MDX would put that layout around the title and the slides too. */
export function nameLayout(context: Context): void {
  for (const code of context.statements) {
    const statement = statementsIn(code, 'default').find(({ type }) => type === 'ExportDefaultDeclaration');
    if (!statement) continue;
    if (code.location.file !== context.file) {
      context.notSupported(code.location, 'The layout of an included file', 'Put its tag around the text instead.');
      code.text = withoutSpans(code.text, [statement]);
      continue;
    }
    const rest = code.text.slice(statement.start).replace(/^export\s+default/, `export const ${layoutName} = `);
    code.text = code.text.slice(0, statement.start) + rest;
  }
}

/** The statements in some code, which is parsed only if it has the word. */
function statementsIn({ text }: Code, word: string): Program['body'] {
  if (!text.includes(word)) return [];
  return parseStatements(text)?.body ?? [];
}

function componentsExport(context: Context): { code: Code; value: Expression } | undefined {
  for (const code of context.statements) {
    for (const statement of statementsIn(code, 'components')) {
      const declaration = statement.type === 'ExportNamedDeclaration' ? statement.declaration : undefined;
      if (declaration?.type !== 'VariableDeclaration') continue;
      const variable = declaration.declarations.find(({ id }) => id.type === 'Identifier' && id.name === 'components');
      if (variable?.init) return { code, value: variable.init };
    }
  }
  return undefined;
}

/** An object's keys, if they can be known without running it. */
function keysOf({ properties }: ObjectExpression): string[] | undefined {
  const keys: string[] = [];
  for (const property of properties) {
    if (property.type === 'SpreadElement' || property.computed) return undefined;
    const { key } = property;
    if (key.type === 'Identifier') keys.push(key.name);
    if (key.type === 'Literal') keys.push(String(key.value));
  }
  return keys;
}
