// A partial is a Markdown or MDX file that is imported, and then used as `<Name />`. Its text takes the place of each
// use, so that it is read like any other text of the document.
import type { ImportDeclaration } from 'acorn';
import { splitHead } from '../../input/head.ts';
import { trimBlankLines } from '../../input/lines.ts';
import type { Line } from '../../model/line.ts';
import type { Context } from '../context.ts';
import { contentOf } from '../flush-left.ts';
import { asBlocks } from '../includes.ts';
import { findExpressions } from '../mdx/find-script.ts';
import { namesDeclaredBy } from '../mdx/script.ts';
import { type Edit, SourceText } from '../source-text.ts';
import { isWithin, type Span } from '../survey.ts';
import { findTags, isWhole, outerSpan, type Tag } from '../tags.ts';
import type { Location } from '../../problems/problem.ts';
import type { Expand, Expander } from '../syntax.ts';
import { importedName, Names, statementsOf, usesAny } from './names.ts';
import { canTakeProps, editsFor, frontMatterOf, propsOf } from './props.ts';

/** The import of a partial. */
interface Imported extends Span {
  path: string;
  at: Location;
  /** The names that the import declares, and the tags that show the partial's text. */
  names: string[];
  tags: string[];
  /** Set once it has been put in. The document needs these statements of its own. */
  statements?: Line[][];
}

/** What the uses of one text's partials share. */
interface Job {
  partials: Imported[];
  names: Names;
  context: Context;
  expand: Expand;
}

export const partials: Expander = (source, context, expand) => {
  if (!/^import\b/m.test(source.text) || !/\.mdx?['"]/.test(source.text)) return [];
  const found = partialsOf(source, context);
  if (!found.length) return [];
  const uses = fillUses(source, { partials: found, names: new Names(source), context, expand });
  const filled = source.apply(uses);
  const imports = found.flatMap((partial): Edit[] => {
    if (!partial.statements) return [];
    const isStillUsed = source.layout === 'mdx' && usesAny(filled, partial.names);
    // Its own statements go where it was imported, since it may be used inside a list or a component.
    const statements = isStillUsed ? [source.passage(partial), ...partial.statements] : partial.statements;
    const blank = { text: '', location: partial.at };
    const text = [blank, ...statements.flatMap((lines) => [...lines, blank]), blank];
    return [{ start: partial.start, end: partial.end, text }];
  });
  return [...imports, ...uses];
};

function partialsOf(source: SourceText, { importer, files }: Context): Imported[] {
  return statementsOf(source).flatMap(({ node, start, end }) => {
    if (node.type !== 'ImportDeclaration') return [];
    const path = String(node.source.value);
    const at = source.locate(start);
    if (!/\.mdx?$/.test(path)) return [];
    // In MDX, the import of a missing file stays, and is reported as any other is.
    if (source.layout === 'mdx' && !files.read(importer.resolve(path, at))) return [];
    return { start, end, path, at, names: namesDeclaredBy(node), tags: tagsOf(node) };
  });
}

function tagsOf({ specifiers }: ImportDeclaration): string[] {
  return specifiers.flatMap((specifier) => {
    const imported = importedName(specifier);
    const { name } = specifier.local;
    if (imported === '*') return [`${name}.Content`, `${name}.default`];
    const isText = imported === 'default' || imported === 'Content';
    return isText && /^[A-Z]/.test(name) ? [name] : [];
  });
}

/** The edits that put the partials into a text. A use inside JavaScript stays a component. */
function fillUses(source: SourceText, job: Job): Edit[] {
  const script = source.layout === 'mdx' ? [...statementsOf(source), ...findExpressions(source)] : [];
  const edits: Edit[] = [];
  for (const tag of findTags(source)) {
    const partial = job.partials.find(({ tags }) => tags.includes(tag.name));
    const isInLastUse = tag.start < (edits.at(-1)?.end ?? 0);
    if (!partial || !isWhole(tag) || isInLastUse) continue;
    const text = isWithin(tag.start, script) ? undefined : textFor(tag, source, partial, job);
    if (text) edits.push({ ...outerSpan(tag), text });
    else if (source.layout === 'mdx') reportUncheckedCode(partial, source.locate(tag.start), job.context);
  }
  return edits;
}

/** Astro compiles a partial that stays a component, and then no step of Lectern sees its code. */
function reportUncheckedCode({ path, at }: Imported, use: Location, context: Context): void {
  const text = String(context.files.read(context.importer.resolve(path, at)));
  if (!/^[ \t>]*(```|~~~)\w/m.test(text)) return;
  const message = `"${path}" runs as a component here, so Lectern neither draws nor checks its code blocks.`;
  const fix = 'Move the code blocks to a file of their own, and use that file as a plain tag, outside any braces.';
  context.report(use, 'warning', message, fix);
}

/** The text for one use of a partial, unless that use has to stay a component. */
function textFor(tag: Tag, source: SourceText, partial: Imported, job: Job): Line[] | undefined {
  const props = propsOf(tag, source);
  if (!props) return undefined;
  let frontMatter: Record<string, unknown> = {};
  const lines = job.context.importer.include(partial.path, partial.at, (all) => {
    const { settings, body } = splitHead(all);
    frontMatter = settings.values;
    return job.expand(body);
  });
  const whole = new SourceText(lines, source.layout);
  const inner = new SourceText(trimBlankLines(contentOf(tag, source)), source.layout);
  const isPlain = tag.kind === 'empty' && !tag.attributes.size;
  if (!isPlain) {
    const fillsSlots = findTags(inner).some(({ attributes }) => attributes.has('slot'));
    const hasLayout = source.layout === 'mdx' && String(frontMatter.layout).endsWith('.astro');
    if (fillsSlots || hasLayout || needsOwnModule(whole)) return undefined;
    if (!canTakeProps(whole, props, inner.text !== '')) return undefined;
  }

  const { statements, text } = job.names.adopt(whole);
  partial.statements ??= statements;
  const children = (): Line[] => (inner.text ? inner.apply(fillUses(inner, job)).lines : []);
  const filled = text.apply(editsFor(text, [props, ...frontMatterOf(frontMatter)], children)).lines;
  return isPlain ? filled : asBlocks(filled, outerSpan(tag), source);
}

/** Whether a partial does what works only in a module of its own, such as loading an island or exporting a layout. */
function needsOwnModule(partial: SourceText): boolean {
  if (partial.layout !== 'mdx') return false;
  const isIsland = ({ attributes }: Tag): boolean =>
    [...attributes.keys()].some((key) => /^(client|server):/.test(key));
  const exports = statementsOf(partial).filter(({ node }) => node.type !== 'ImportDeclaration');
  const declared = exports.map(({ node }) => namesDeclaredBy(node));
  const hasSpecialExport = declared.some((names) => !names.length || names.includes('components'));
  const script = [...exports, ...findExpressions(partial)].map((span) => partial.at(span)).join('\n');
  const knowsItsPath = /\bimport\s*\(|\bimport\.meta\.(?!env\b)/.test(script);
  return hasSpecialExport || knowsItsPath || findTags(partial).some(isIsland);
}
