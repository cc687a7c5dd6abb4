// Finds the components of documentation tools, by their imports or their names, in `.md` and `.mdx` alike.
import { htmlElements } from '../../../model/html-names.ts';
import { directive } from '../../../model/parsed.ts';
import type { Content } from '../../../model/tree.ts';
import { contentOf } from '../../../parse/flush-left.ts';
import { constantText } from '../../../parse/mdx/constants.ts';
import { type Import, importsOf } from '../../../parse/mdx/imports.ts';
import { removal } from '../../../parse/repairs/comments.ts';
import type { Edit, SourceText } from '../../../parse/source-text.ts';
import type { Parser, Repair, Replacement } from '../../../parse/syntax.ts';
import { findTags, isWhole, outerSpan, type Tag } from '../../../parse/tags.ts';
import type { Components, ComponentUse, DocsTool, Translate } from './tool.ts';
import { withAddressHelpers } from './prop-values.ts';

interface Known {
  translate: Translate;
  isBlock: boolean;
}

function lookUp({ blocks, inline = {} }: Components, name: string): Known | undefined {
  const isBlock = Object.hasOwn(blocks, name);
  const translate = isBlock ? blocks[name] : Object.hasOwn(inline, name) && inline[name];
  return translate ? { translate, isBlock } : undefined;
}

/** The repair for one document. It remembers the imports, for the passages that are parsed later. */
export function componentRepair(tools: DocsTool[]): Repair {
  const sets = tools.flatMap((tool) => tool.components ?? []);
  /** What each name means. An imported name that means nothing is the author's own component. */
  const names = new Map<string, Known | undefined>();
  for (const set of sets) for (const name of set.globals ?? []) names.set(name, lookUp(set, name));
  const module: ComponentUse['module'] = { imports: [], text: '' };

  /** Learns the names of an import, and says whether it comes from a tool and is no longer needed. */
  const learn = (statement: Import): boolean => {
    module.imports.push(statement);
    const set = sets.find(({ packages }) => packages?.test(statement.from));
    const ownName = /^@(?:theme|docusaurus)\/(\w+)$/.exec(statement.from)?.[1];
    for (const [local, name] of statement.names) names.set(local, set && lookUp(set, ownName ?? name));
    return statement.names.size > 0 && [...statement.names.keys()].every((local) => names.get(local));
  };

  return (source, parser) => {
    module.text ||= source.text;
    if (!/^import\b|<([A-Z]|script|style)/m.test(source.text)) return [];
    const isMarkdown = parser.syntax.format === 'md';
    const tags = findTags(source).filter((tag) => /^[A-Z]/.test(tag.name) && isWhole(tag));
    const imports = importsOf(source);
    const done = new Set(imports.filter((each) => learn(each) || each.from.includes('raw-loader!')));
    for (const [, name = ''] of source.text.matchAll(/^export (?:const|function) (\w+)/gm)) names.delete(name);
    // Docusaurus reads `.md` as MDX. Elsewhere, a paragraph that looks like an import is text.
    const isUsed = ({ names: bound }: Import): boolean => tags.some((tag) => bound.has(tag.name));
    const meansMdx =
      isMarkdown &&
      imports.some((each) => done.has(each) || isUsed(each) || /^@(theme|docusaurus|site)\//.test(each.from));
    const statements = imports.filter((each) => meansMdx || (!isMarkdown && done.has(each)));
    const comments = meansMdx ? source.find(/^\{\/\*[^{}]*\*\/\}[ \t]*$/gm) : [];

    const isUnknown = ({ name }: Tag): boolean =>
      names.has(name) || (/[a-z]/.test(name) && !htmlElements.has(name.toLowerCase()));
    const uses = tags.flatMap((tag) => {
      const known = names.get(tag.name) ?? (isMarkdown && isUnknown(tag) ? unknown : undefined);
      return known ? replacementFor(known, tag, source, parser, module) : [];
    });
    const removals = [...statements, ...comments].map(({ start, end }): Edit => ({ start, end, text: '' }));
    return [...removals, ...uses, ...(isMarkdown ? vueBlocks(source, parser) : [])];
  };
}

const unknown: Known = {
  isBlock: false,
  async translate({ tag, content, get, isBlock, source }) {
    const fix = 'Its text is kept. To run a component, rename the file to .mdx and import it.';
    const inLine = /^[ >]*#/.test(source.before(tag.start)) ? 'heading' : 'sentence';
    const place = isBlock ? 'block' : inLine;
    const attributes = Object.fromEntries([...tag.attributes.keys()].map((name) => [name, get(name) ?? '']));
    const lost = directive(tag.name, await content(), { attributes: { ...attributes, fix, place } });
    return [{ ...lost, form: 'component' }];
  },
};

function replacementFor(
  known: Known,
  tag: Tag,
  source: SourceText,
  parser: Parser,
  module: ComponentUse['module'],
): Replacement {
  const span = outerSpan(tag);
  const lines = (): ReturnType<typeof contentOf> => contentOf(tag, source);
  const block = known.isBlock || (source.isAlone(span) && (tag.partner ? source.endsLine(tag.end) : known === unknown));
  const get = (name: string): string | undefined => {
    const typed = tag.attributes.get(name);
    return typed?.startsWith('{') ? constantText(typed.slice(1, -1), withAddressHelpers) : typed;
  };
  const content = (): Promise<Content[]> => (block ? parser.blocks(lines()) : parser.inline(lines()));
  const at = source.locate(tag.start);
  return {
    ...span,
    block,
    make: () => known.translate({ tag, source, parser, at, module, get, content, isBlock: block }),
  };
}

/** Vue's `<script setup>` and `<style module>`, which no browser can run. */
function vueBlocks(source: SourceText, { context }: Parser): Replacement[] {
  const blocks = [
    ...source.raw('script').filter(({ attributes }) => /\b(setup|client)\b/.test(attributes)),
    ...source.raw('style').filter(({ attributes }) => /\b(module|lang=)/.test(attributes)),
  ];
  for (const { start, kind } of blocks)
    context.notSupported(source.locate(start), `Vue's <${kind}>`, 'Remove it, or use MDX.');
  return blocks.map((span) => removal(source, span));
}
