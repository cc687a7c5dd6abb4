// The JavaScript of an MDX document. It is checked here, because the bundler stops at its first mistake.
import { remainsOf } from '../constructs/lost-component.ts';
import type { Code } from '../model/document.ts';
import { type Content, isBlank, isElement, type Jsx, rankOf, rewrite, walk } from '../model/tree.ts';
import type { Context } from '../parse/context.ts';
import { constantText } from '../parse/mdx/constants.ts';
import { backticksFix } from '../parse/mdx/errors.ts';
import { findImports, type Import } from '../parse/mdx/imports.ts';
import { readAttributes } from '../parse/tags.ts';
import { nearMatch } from '../problems/near-match.ts';
import { needsItsTool, starlightComponents, themeModule } from './foreign-components.ts';
import { importFix } from './resolve-import.ts';

const builtIn = /^(frontmatter|props|Fragment|true|false|null|undefined|new|typeof|await|async|function|import|void)$/;
const identifier = /[\p{L}_$][\p{L}\d_$]*/gu;
/** The name that an expression starts with, unless it is the parameter of an arrow function. */
const firstName = /^\{\s*([\p{L}_$][\p{L}\d_$]*)(?![\p{L}\d_$]|\s*=>)/u;
/** A file that is imported for its content or its address, which the bundler would publish. */
const asset = /\?(raw|url)$|\.(?!astro$|[cm]?[jt]sx?$|mdx?$|s?css$|vue$|svelte$)\w+$/;

/** The names that the tags and expressions among some nodes use. */
export function namesUsedIn(nodes: Content[]): Set<string> {
  const names = new Set<string>();
  walk(nodes, (node) => {
    if (node.type === 'jsx') for (const name of node.open.match(identifier) ?? []) names.add(name);
  });
  return names;
}

/**
 * Checks the document's imports, and takes out those that must not or cannot be loaded. `written` holds the names that
 * the author used, and `published` those that are left without the private text.
 */
export function settleImports(written: Set<string>, published: Set<string>, context: Context): void {
  const { statements } = context;
  const code = statements.map(({ text }) => withoutImports(text, findImports(text))).join('\n');
  const inCode = new Set(code.match(identifier));
  const isNeeded = ({ names, from }: Import): boolean => {
    const locals = [...names.keys()];
    if (!locals.length || locals.some((name) => published.has(name) || inCode.has(name))) return true;
    return !asset.test(from) && !locals.some((name) => written.has(name));
  };
  const settled = statements.map((statement): Code => {
    const dropped = findImports(statement.text).filter(
      (each) => !isNeeded(each) || !resolves(each, statement, context),
    );
    return { ...statement, text: withoutImports(statement.text, dropped) };
  });
  statements.splice(0, Infinity, ...settled.filter(({ text }) => text.trim()));
}

/** The lines stay, so that a later error has the right place. */
function withoutImports(code: string, imports: Import[]): string {
  return imports.reduceRight(
    (text, { start, end }) => text.slice(0, start) + text.slice(start, end).replace(/[^\n]/g, '') + text.slice(end),
    code,
  );
}

/** Reports an import that leads nowhere. Another tool's site goes on without it, and then the answer is no. */
function resolves({ from, end }: Import, { text, location }: Code, context: Context): boolean {
  const fix = importFix(from.replace(/\?.*/, ''), location.file, context.files);
  const need =
    (!fix || from === starlightComponents || themeModule.test(from)) &&
    context.inForeignSite() &&
    needsItsTool(from, location.file, context.files);
  if (!need && (!fix || (from === starlightComponents && context.inForeignSite()))) return true;
  const lines = text.slice(0, end).split('\n');
  const at = { ...location, line: location.line + lines.length - 1, column: (lines.at(-1)?.indexOf(from) ?? 0) + 1 };
  if (need || !fix) {
    context.report(
      at,
      'warning',
      `The import "${from}" ${need}, and is left out.`,
      'Write what it shows as Markdown, or as an Astro component that stands alone.',
    );
    return false;
  }
  const isForgiven = context.inForeignSite();
  context.report(at, isForgiven ? 'warning' : 'error', `The import "${from}" cannot be resolved.`, fix);
  return !isForgiven;
}

/** The nodes without the components and expressions that name something undefined, which are reported. */
export function withoutUndefined(nodes: Content[], context: Context): Content[] {
  const code = context.statements.map((statement) => statement.text).join('\n');
  const declared = new Set(code.replace(/(['"]).*?\1/g, '').match(identifier));
  const inSentences = placesIn(nodes, isSentence);
  const inHeadings = placesIn(nodes, (node) => rankOf(node) > 0);
  const report = (node: Jsx, message: string, fix: string): Content[] => {
    if (context.inForeignSite())
      context.notCarried(node, node.close ? `The component ${node.close.replace('/', '')}` : 'An expression', fix);
    else context.report(node, 'error', message, fix);
    return node.children;
  };
  const isDefined = (name: string): boolean =>
    declared.has(name) || builtIn.test(name) || (/^[A-Z]/.test(name) && name in globalThis);
  return rewrite(nodes, (node) => {
    if (node.type !== 'jsx') return node;
    if (!node.close) {
      const name = firstName.exec(node.open)?.[1];
      if (!name || isDefined(name)) return node;
      const typed = node.open.slice(1, -1).trim().slice(0, 40);
      return report(node, `MDX reads {${typed}} as JavaScript, and "${name}" is not defined.`, backticksFix);
    }
    const tag = node.close.slice(2, -1);
    const [root = ''] = tag.split('.');
    if (/^[a-z][^.]*$|^(Fragment|props)\b/.test(tag) || declared.has(root)) return node;
    const match = nearMatch(
      root,
      [...declared].filter((name) => /^[A-Z]/.test(name)),
    );
    const fix = match ? `Did you mean <${match}>?` : `Import it at the top of the file. ${backticksFix}`;
    const children = report(node, `The component <${tag}> is not defined.`, fix);
    if (inHeadings.has(node.position)) return children;
    const { attributes } = readAttributes(node.open, tag.length + 1);
    const get = (name: string): string | undefined => constantText(attributes.get(name)?.slice(1, -1) ?? '');
    return remainsOf({ name: tag, get, children, inSentence: inSentences.has(node.position) }, context);
  });
}

const isSentence = (node: Content): boolean =>
  isElement(node, 'p', 'td', 'th', 'strong', 'em', 'a') ||
  ('children' in node && node.children.some((child) => child.type === 'text' && !isBlank(child)));

/** The positions of the children of some nodes. A position outlasts the copying of its node. */
function placesIn(nodes: Content[], isParent: (node: Content) => boolean): Set<Content['position']> {
  const places = new Set<Content['position']>();
  walk(nodes, (node) => {
    if ('children' in node && isParent(node)) for (const child of node.children) places.add(child.position);
  });
  return places;
}
