// A Slidev slide is a Vue template. What can be known without running it becomes plain HTML.
import { textValue } from '../../input/values.ts';
import { svgElements, voidElements } from '../../model/html-names.ts';
import { directive } from '../../model/parsed.ts';
import { construct, type Content } from '../../model/tree.ts';
import { contentOf } from '../../parse/flush-left.ts';
import type { Edit, Match, SourceText } from '../../parse/source-text.ts';
import type { Parser, Repair, Rewriter, StandIn } from '../../parse/syntax.ts';
import { type Attributes, findTags, isWhole, outerSpan, startTag, type Tag } from '../../parse/tags.ts';
import { textAt } from '../shared/inline.ts';
import { builtIn } from './components.ts';
import type { Page } from './pages.ts';
import { declarationsOf } from './utilities.ts';

const plainAttributes =
  /^(class|style|id|src|href|alt|title|width|height|target|type|name|hidden|start|(col|row)span)$/;
/** `<carbon:add>`, `<mdi-check>` */
const icon = /^[a-z]+:|^(carbon|mdi|ph|logos|twemoji|uim|ri|tabler|fa\d?|fluent|ic|bi|lucide|noto|simple-icons|icon)-/;
/** Markdown that begins on the line below a tag, and would be part of its HTML block. */
const markdownBelow = /^[ \t]*\n[ \t]*([-*+#]+ |\d+\. |```|!\[|\$\$)/;

/** Components and directives, as plain elements. A click is left in `data-click`, to be numbered on the tree. */
export const tags: Repair = (source, parser) =>
  findTags(source).flatMap((tag): (Edit | StandIn)[] => {
    const isComponent = /^[A-Z].*[a-z]|[-:]/.test(tag.name) && !/^(Br|Hr|Img)$/.test(tag.name);
    // `List<String>` is neither closed nor empty.
    if (tag.kind === 'close' || (isComponent && !isWhole(tag))) return [];
    if (/^(pre|textarea|script|style)$/.test(tag.name) && !tag.partner) return [];
    const key = tag.name.replaceAll('-', '').toLowerCase();
    const block = (make: StandIn['make']): StandIn[] => [{ ...outerSpan(tag), block: true, make }];
    if (key === 'vclicks') return block(async () => [directive('steps', await parser.blocks(contentOf(tag, source)))]);
    if (key === 'toc') return block(() => [construct('contents', [])]);
    return asHtml(tag, isComponent || key === 'template' ? key : undefined, source);
  });

function asHtml(tag: Tag, component: string | undefined, source: SourceText): Edit[] {
  const { partner } = tag;
  const attributes = new Map(tag.attributes);
  const isBlock = !source.before(tag.start).trim() && source.endsLine((partner ?? tag).end);
  const known = component ? builtIn(component, attributes) : undefined;
  if (component && !known) attributes.set('data-component', tag.name);
  const name = component ? (known?.name ?? (isBlock ? 'div' : 'span')) : tag.name;
  const click = [...attributes].find(([key]) => /^v-(click|after)(\.|-hide$|$)/.test(key));
  if (click) attributes.set('data-click', click.join(' '));
  if (!svgElements.has(tag.name)) readUtilities(attributes);
  const kept = [...attributes].filter(([key]) =>
    component && !known?.name ? /^(class|style|data-.*)$/.test(key) : !key.startsWith('v-'),
  );
  const endTag = voidElements.has(name.toLowerCase()) ? '' : `</${name}>`;
  const gap = isBlock && partner && markdownBelow.test(source.text.slice(tag.end, tag.end + 200)) ? '\n' : '';
  const opening = startTag(name, kept) + (known?.content ?? '') + (tag.kind === 'empty' ? endTag : gap);
  const edits = [{ start: tag.start, end: tag.end, text: opening }];
  return partner && component ? [...edits, { start: partner.start, end: partner.end, text: endTag }] : edits;
}

function addClasses(attributes: Attributes, ...names: string[]): void {
  if (names.length) attributes.set('class', [attributes.get('class'), ...names].filter(Boolean).join(' '));
}

/** UnoCSS also takes utilities as attributes: `<img h-40>`, `<div grid="~ cols-2">`. */
function readUtilities(attributes: Attributes): void {
  for (const [name, value] of [...attributes]) {
    if (name.startsWith('v-mark')) addClasses(attributes, 'underline');
    const bound = /^:(\w+)$/.exec(name)?.[1];
    const [, quoted, number] = /^(?:'([^']*)'|(\d+))$/.exec(value) ?? [];
    const constant = quoted ?? number;
    if (bound && constant !== undefined) attributes.set(bound, constant);
    if (plainAttributes.test(name)) continue;
    const names = value ? value.split(/\s+/).map((part) => (part === '~' ? name : `${name}-${part}`)) : [name];
    const utilities = names.filter((each) => declarationsOf(each));
    if (utilities.length) attributes.delete(name);
    addClasses(attributes, ...utilities);
  }
}

/** What `tags` could not translate is reported with the other leftovers. */
export const unknownComponents: Rewriter = {
  element(node, { context }) {
    const { dataComponent: name, ...properties } = node.properties;
    if (typeof name !== 'string') return undefined;
    const plain = { ...node, properties };
    if (icon.test(name)) {
      context.notCarried(node, 'An icon', 'Use an emoji or an image.');
      return plain;
    }
    const fix = 'Its text is kept. Write the rest as Markdown or HTML.';
    return { ...directive(name, [plain], { attributes: { fix } }), form: 'component' };
  },
};

/** Fills in the `{{ }}` whose values are known, for the page with this number. */
export function expressions(page: Page, number: number): Repair {
  return (source, { context }) =>
    source.find(/\{\{ *([^{}\n]+)\}\}/g).flatMap((match) => {
      const expression = match.groups[1]?.trim() ?? '';
      if (source.text.includes('v-pre') && !expression.startsWith('$')) return [];
      if (/^\$(page|(slidev\.)?nav\.currentPage)$/.test(expression)) return textAt(match, String(number));
      const [, owner, key = ''] = /^\$(frontmatter|slidev\.configs)\.(\w+)$/.exec(expression) ?? [];
      const settings = owner === 'frontmatter' ? page.data : context.head.data;
      const value = owner ? textValue(settings[key]) : undefined;
      if (!value) context.notCarried(source.locate(match.start), 'A Vue expression', 'Write its value as text.');
      return textAt(match, value ?? '');
    });
}

/** Components written as `::name`, down to a line with `::`. */
export const blockComponents: Repair = (source, parser) => {
  const open: Match[] = [];
  return source.find(/(?<=^[ \t]*)::(?:([a-z][\w-]*)[ \t]*(?:\{.*\})?)?[ \t]*$/gim).flatMap((mark): StandIn[] => {
    const opener = mark.groups[1] ? undefined : open.pop();
    if (mark.groups[1]) open.push(mark);
    if (!opener) return [];
    const make = (): Promise<Content[]> => blockComponent(opener, mark, source, parser);
    return [{ start: opener.start, end: mark.end, block: true, make }];
  });
};

async function blockComponent(opener: Match, closer: Match, source: SourceText, parser: Parser): Promise<Content[]> {
  const content = await parser.blocks(source.slice({ start: opener.end, end: closer.start }));
  const name = opener.groups[1]?.toLowerCase() ?? '';
  if (/^v-clicks?$/.test(name)) return [directive('steps', content)];
  return /^(code-group|speaker|notes)$/.test(name) ? [directive(name, content)] : content;
}
