// A Slidev slide is a Vue template. What can be known without running it becomes plain HTML.
import { svgElements, voidElements } from '../../model/html-names.ts';
import { directive } from '../../model/parsed.ts';
import { construct, type Content } from '../../model/tree.ts';
import { contentOf } from '../../parse/flush-left.ts';
import type { Edit, Match, SourceText } from '../../parse/source-text.ts';
import type { Parser, Repair, Replacement } from '../../parse/syntax.ts';
import { type Attributes, findTags, isWhole, outerSpan, startTag, type Tag } from '../../parse/tags.ts';
import { textAt } from '../shared/syntax/inline.ts';
import { isComponentName, utilitiesOf } from './attributes.ts';
import { clickGroup } from './clicks.ts';
import { builtIn } from './components.ts';
import { evaluate, NeedsVue } from './vue/expressions.ts';
import { type Props, scopeOf } from './vue/script.ts';
import { shown } from './vue/template.ts';

/** Markdown that begins on the line below a tag, and would be part of its HTML block. */
const markdownBelow = /^[ \t]*\n[ \t]*([-*+#]+ |\d+\. |```|!\[|\$\$)/;

/** Components and directives, as plain elements. A click is left in `data-click`, to be numbered on the tree. */
export const tags: Repair = (source, parser) =>
  findTags(source).flatMap((tag): (Edit | Replacement)[] => {
    const isComponent = isComponentName(tag.name);
    // `List<String>` is neither closed nor empty.
    if (tag.kind === 'close' || (isComponent && !isWhole(tag))) return [];
    if (/^(pre|textarea|script|style)$/.test(tag.name) && !tag.partner) return [];
    const key = tag.name.replaceAll('-', '').toLowerCase();
    const block = (make: Replacement['make']): Replacement[] => [{ ...outerSpan(tag), block: true, make }];
    const settings = Object.fromEntries(
      [...tag.attributes].map(([name, value]) => [name.replace(/^:/, ''), value.replaceAll("'", '')]),
    );
    const isBlock = !source.before(tag.start).trim() && source.endsLine(outerSpan(tag).end);
    if (key === 'vclicks' || (key === 'vclick' && isBlock)) {
      const attributes = key === 'vclick' ? { ...settings, every: 'all' } : settings;
      return block(async () => [directive(clickGroup, await parser.blocks(contentOf(tag, source)), { attributes })]);
    }
    if (key === 'toc') return block(() => [construct('contents', [], settings)]);
    return asHtml(tag, isComponent || key === 'template' ? key : undefined, source);
  });

function asHtml(tag: Tag, component: string | undefined, source: SourceText): Edit[] {
  const { partner } = tag;
  const attributes = new Map(tag.attributes);
  const isBlock = !source.before(tag.start).trim() && source.endsLine((partner ?? tag).end);
  const known = component ? builtIn(component, attributes) : undefined;
  if (component && !known) {
    const props = JSON.stringify([...attributes])
      .replaceAll('&', '&amp;')
      .replace(/[<>*_`[\]$]/g, (mark) => `&#${mark.charCodeAt(0)};`);
    attributes.set('data-component', tag.name).set('data-props', props);
  }
  const name = component ? (known?.name ?? (isBlock ? 'div' : 'span')) : tag.name;
  const click = [...attributes].find(([key]) => /^v-(click|after)(\.|-hide$|$)/.test(key));
  if (click) attributes.set('data-click', click.join(' '));
  if (!svgElements.has(tag.name) && !/^(video|iframe|source)$/.test(name)) readUtilities(attributes);
  const kept = [...attributes].filter(([key]) =>
    component && !known?.name ? /^(class|style|data-.*)$/.test(key) : !key.startsWith('v-'),
  );
  const endTag = voidElements.has(name.toLowerCase()) ? '' : `</${name}>`;
  const gap = isBlock && partner && markdownBelow.test(source.text.slice(tag.end, tag.end + 200)) ? '\n' : '';
  const opening = startTag(name, kept) + (known?.content ?? '') + (tag.kind === 'empty' ? endTag : gap);
  const edits = [{ start: tag.start, end: tag.end, text: opening }];
  return partner && component ? [...edits, { start: partner.start, end: partner.end, text: endTag }] : edits;
}

/** UnoCSS also takes utilities as attributes, and says later which of these are any. */
function readUtilities(attributes: Attributes): void {
  const utilities: string[] = [];
  for (const [name, value] of [...attributes]) {
    if (name.startsWith('v-mark')) attributes.set('data-mark', `${name.slice('v-mark'.length)} ${value}`);
    const bound = /^:(\w+)$/.exec(name)?.[1];
    const [, quoted, number] = /^(?:'([^']*)'|(\d+))$/.exec(value) ?? [];
    const constant = quoted ?? number;
    if (bound && constant !== undefined) attributes.set(bound, constant);
    utilities.push(...utilitiesOf(name, value));
  }
  if (utilities.length) attributes.set('data-utilities', utilities.join(' '));
}

/** Fills in the `{{ }}` whose values are known. */
export function expressions(globals: Props): Repair {
  return (source, { context }) =>
    source.find(/\{\{ *([^{}\n]+)\}\}/g).flatMap((match) => {
      const expression = match.groups[1]?.trim() ?? '';
      if (source.text.includes('v-pre') && !expression.startsWith('$')) return [];
      let value = '';
      try {
        value = shown(evaluate(expression, scopeOf('', {}, globals)));
      } catch (error) {
        if (!(error instanceof NeedsVue)) throw error;
      }
      if (!value) context.notCarried(source.locate(match.start), 'A Vue expression', 'Write its value as text.');
      return textAt(match, value);
    });
}

/** Components written as `::name`, down to a line with `::`. */
export const blockComponents: Repair = (source, parser) => {
  const open: Match[] = [];
  return source.find(/(?<=^[ \t]*)::(?:([a-z][\w-]*)[ \t]*(?:\{.*\})?)?[ \t]*$/gim).flatMap((mark): Replacement[] => {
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
  if (/^v-clicks?$/.test(name))
    return [directive(clickGroup, content, { attributes: name === 'v-click' ? { every: 'all' } : {} })];
  return /^(code-group|speaker|notes)$/.test(name) ? [directive(name, content)] : content;
}
