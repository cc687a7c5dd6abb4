// The JavaScript of an MDX document. It is checked here, because the bundler stops at its first mistake.
import { dirname, relative, resolve, sep } from 'node:path';
import { remainsOf } from '../compat/shared/syntax/lost-component.ts';
import type { Code } from '../model/document.ts';
import { type Content, isBlank, isElement, type Jsx, rankOf, rewrite, walk } from '../model/tree.ts';
import type { Context } from '../parse/context.ts';
import { constantText } from '../parse/mdx/constants.ts';
import { backticksFix } from '../parse/mdx/errors.ts';
import { findImports, type Import } from '../parse/mdx/imports.ts';
import { identifier, withoutSpans } from '../parse/mdx/script.ts';
import { readAttributes } from '../parse/tags.ts';
import { nearMatch } from '../problems/near-match.ts';
import { needsItsTool, starlightComponents, themeModule } from '../compat/shared/docs/component-needs.ts';
import { importFix } from './resolve-import.ts';

const builtIn = /^(frontmatter|props|Fragment|true|false|null|undefined|new|typeof|await|async|function|import|void)$/;
/** The name that an expression starts with, unless it is the parameter of an arrow function. */
const firstName = /^\{\s*([\p{L}_$][\p{L}\d_$]*)(?![\p{L}\d_$]|\s*=>)/u;

/** Checks the document's imports, and takes out those that cannot be loaded. */
export function settleImports(context: Context): void {
  const { statements } = context;
  const settled = statements.map((statement): Code => {
    const dropped = findImports(statement.text).filter((each) => !resolves(each, statement, context));
    const text = withoutSpans(statement.text, dropped);
    return { ...statement, text: withPathsFrom(context.file, { ...statement, text }) };
  });
  statements.splice(0, Infinity, ...settled.filter(({ text }) => text.trim()));
}

/** A statement of an included file ends up in the document's module, so its paths have to start from there. */
function withPathsFrom(document: string, { text, location }: Code): string {
  const [from, to] = [dirname(location.file), dirname(document)];
  if (from === to) return text;
  const relativeImports = findImports(text).filter((each) => each.from.startsWith('.'));
  return relativeImports.reduceRight((code, each) => {
    const path = `./${relative(to, resolve(from, each.from)).replaceAll(sep, '/')}`;
    const pathStart = code.lastIndexOf(each.from, each.end - each.from.length);
    if (pathStart < each.start) return code;
    const afterQuote = pathStart + each.from.length + 1;
    return code.slice(0, pathStart - 1) + JSON.stringify(path.replace('./../', '../')) + code.slice(afterQuote);
  }, text);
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
