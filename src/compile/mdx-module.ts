// The JavaScript of an MDX document. It is checked here, because the bundler stops at its first mistake.
import { dirname, relative, resolve, sep } from 'node:path';
import type { Code } from '../model/document.ts';
import { type Content, isBlank, isElement, type Jsx, rankOf, rewrite, walk } from '../model/tree.ts';
import type { Context } from '../parse/context.ts';
import { backticksFix } from '../parse/mdx/errors.ts';
import { findImports, type Import } from '../parse/mdx/imports.ts';
import { identifier, withoutSpans } from '../parse/mdx/script.ts';
import type { UndefinedUse } from '../parse/traits.ts';
import { astroGlobalFix } from '../problems/astro-global.ts';
import { nearMatch } from '../problems/near-match.ts';
import { type Advice, asAdvice } from '../problems/problem.ts';
import { importFix } from './resolve-import.ts';

const builtIn = /^(frontmatter|props|Fragment|true|false|null|undefined|new|typeof|await|async|function|import|void)$/;
/** Matches the start of an expression that uses a global, or a function of Astro's, whose name has no capital. */
const globalUse =
  /^\{\s*((getHeadings|parseInt|parseFloat|isNaN|isFinite|(en|de)codeURI(Component)?|structuredClone|atob|btoa)\(|globalThis\.)/;
/** The name that an expression starts with, unless it is the parameter of an arrow function. */
const firstName = /^\{\s*([\p{L}_$][\p{L}\d_$]*)(?![\p{L}\d_$]|\s*=>)/u;

/** Checks the document's imports, and takes out those that cannot be loaded. */
export function settleImports(context: Context): void {
  const { statements } = context;
  const settled = statements.map((statement): Code => {
    const dropped = findImports(statement.text).filter((each) => !keepsImport(each, statement, context));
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

/** Reports an import that leads nowhere, and says whether it stays in the document. */
function keepsImport({ from: specifier, end }: Import, { text, location }: Code, context: Context): boolean {
  const fix = importFix(specifier.replace(/\?.*/, ''), location.file, context.files);
  const lines = text.slice(0, end).split('\n');
  const column = (lines.at(-1)?.indexOf(specifier) ?? 0) + 1;
  const at = { ...location, line: location.line + lines.length - 1, column };
  if (context.traits.keepsImport) return context.traits.keepsImport({ specifier, at, fix: fix && asAdvice(fix).fix });
  const place = { position: context.positionAt(at, specifier) };
  if (fix) context.report(place, 'error', `The import "${specifier}" cannot be resolved.`, fix);
  return true;
}

/** The nodes without the components and expressions that name something undefined, which are reported. */
export function withoutUndefined(nodes: Content[], context: Context): Content[] {
  const code = context.statements.map((statement) => statement.text).join('\n');
  const declared = new Set(code.replace(/(['"]).*?\1/g, '').match(identifier));
  const inSentences = placesIn(nodes, isSentence);
  const inHeadings = placesIn(nodes, (node) => rankOf(node) > 0);
  const placeOf = ({ position }: Jsx): UndefinedUse['place'] => {
    if (inHeadings.has(position)) return 'heading';
    return inSentences.has(position) ? 'sentence' : 'block';
  };
  return rewrite(nodes, (node) => {
    if (node.type !== 'jsx') return node;
    const mistake = node.close ? checkComponent(node.close, declared) : checkExpression(node.open, declared);
    if (!mistake) return node;
    const { rewriteUndefined } = context.traits;
    if (rewriteUndefined) return rewriteUndefined({ node, place: placeOf(node), fix: mistake.fix });
    // An edit of the start tag alone would leave the end tag behind.
    const misspelling = node.children.length === 0 ? mistake.misspelling : undefined;
    context.report(node, 'error', mistake.message, { fix: mistake.fix, misspelling });
    return node.children;
  });
}

interface UndefinedName extends Advice {
  message: string;
}

function checkExpression(expression: string, declared: Set<string>): UndefinedName | undefined {
  const name = firstName.exec(expression)?.[1];
  if (!name || declared.has(name) || builtIn.test(name) || globalUse.test(expression)) return undefined;
  if (/^[A-Z]/.test(name) && name in globalThis) return undefined;
  const typed = expression.slice(1, -1).trim().slice(0, 40);
  const fix = name === 'Astro' ? astroGlobalFix : backticksFix;
  return { message: `MDX reads {${typed}} as JavaScript, and "${name}" is not defined.`, fix };
}

function checkComponent(endTag: string, declared: Set<string>): UndefinedName | undefined {
  const tag = endTag.slice('</'.length, -'>'.length);
  const [root = ''] = tag.split('.');
  const needsNoImport = /^[a-z][^.]*$|^(Fragment|props)\b/.test(tag);
  if (needsNoImport || declared.has(root)) return undefined;
  const components = [...declared].filter((name) => /^[A-Z]/.test(name));
  const match = nearMatch(root, components);
  const fix = match ? `Did you mean <${match}>?` : `Import it at the top of the file. ${backticksFix}`;
  const misspelling = match ? { typed: root, meant: match } : undefined;
  return { message: `The component <${tag}> is not defined.`, fix, misspelling };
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
