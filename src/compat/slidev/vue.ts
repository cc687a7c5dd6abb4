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
import { clickGroup } from './click-groups.ts';
import { builtIn } from './components.ts';
import { evaluate, NeedsVue } from './vue/expressions.ts';
import { type Props, scopeOf } from './vue/script.ts';
import { shown } from './vue/template.ts';

const rawTextElements = new Set(['pre', 'textarea', 'script', 'style']);
/** Elements whose attributes are never UnoCSS utilities. */
const mediaElements = new Set(['video', 'iframe', 'source']);
/** The components written as `::name` that mean something here. */
const knownBlockComponents = new Set(['code-group', 'speaker', 'notes']);

/** Markdown that begins on the line below a tag, and would be part of its HTML block. */
const markdownBelow = /^[ \t]*\n[ \t]*([-*+#]+ |\d+\. |```|!\[|\$\$)/;
const markupCharacter = /[<>*_`[\]$]/g;
/** `v-click` or `v-after`, also with `.hide` or `-hide`. */
const clickAttribute = /^v-(click|after)(\.|-hide$|$)/;
/** The attributes that a component hands on to the element that replaces it. */
const inheritedAttribute = /^(class|style|data-.*)$/;
/** Captures the `width` of `:width`. */
const boundName = /^:(\w+)$/;
/** Captures a quoted text, or else a whole number. */
const constantValue = /^(?:'([^']*)'|(\d+))$/;
/** Captures the expression in `{{ }}`. */
const interpolation = /\{\{ *([^{}\n]+)\}\}/g;
/** A line with `::name{props}`, whose name is captured, or with only `::`. */
const blockMark = /(?<=^[ \t]*)::(?:([a-z][\w-]*)[ \t]*(?:\{.*\})?)?[ \t]*$/gim;

/** Components and directives, as plain elements. A click is left in `data-click`, to be numbered on the tree. */
export const tags: Repair = (source, parser) => findTags(source).flatMap((tag) => readTag(tag, source, parser));

function readTag(tag: Tag, source: SourceText, parser: Parser): (Edit | Replacement)[] {
  if (tag.kind === 'close') return [];
  const isComponent = isComponentName(tag.name);
  // `List<String>` is neither closed nor empty.
  if (isComponent && !isWhole(tag)) return [];
  if (rawTextElements.has(tag.name) && !tag.partner) return [];

  const key = tag.name.replaceAll('-', '').toLowerCase();
  const span = outerSpan(tag);
  const isBlock = standsAlone(tag.start, span.end, source);
  if (key === 'vclicks' || (key === 'vclick' && isBlock)) {
    const attributes = settingsOf(tag);
    if (key === 'vclick') attributes.every = 'all';
    const make = async (): Promise<Content[]> => {
      const content = await parser.blocks(contentOf(tag, source));
      return [directive(clickGroup, content, { attributes })];
    };
    return [{ ...span, block: true, make }];
  }
  if (key === 'toc') {
    const settings = settingsOf(tag);
    return [{ ...span, block: true, make: () => [construct('contents', [], settings)] }];
  }
  const component = isComponent || key === 'template' ? key : undefined;
  return asHtml(tag, component, source);
}

/** Whether nothing else shares a line with the text between two offsets. */
function standsAlone(start: number, end: number, source: SourceText): boolean {
  return !source.before(start).trim() && source.endsLine(end);
}

/** A tag's attributes, with `:at="'+2'"` as `at="+2"`. */
function settingsOf({ attributes }: Tag): Record<string, string> {
  const entries = [...attributes].map(([name, value]) => [name.replace(/^:/, ''), value.replaceAll("'", '')] as const);
  return Object.fromEntries(entries);
}

/** The edits that turn a tag and its end tag into plain HTML. */
function asHtml(tag: Tag, component: string | undefined, source: SourceText): Edit[] {
  const { partner } = tag;
  const attributes = new Map(tag.attributes);
  const isBlock = standsAlone(tag.start, (partner ?? tag).end, source);
  const known = component ? builtIn(component, attributes) : undefined;
  if (component && !known) {
    const props = escapedProps(attributes);
    attributes.set('data-component', tag.name);
    attributes.set('data-props', props);
  }
  const wrapper = isBlock ? 'div' : 'span';
  const name = component ? (known?.name ?? wrapper) : tag.name;

  const click = [...attributes].find(([key]) => clickAttribute.test(key));
  if (click) attributes.set('data-click', click.join(' '));
  if (!svgElements.has(tag.name) && !mediaElements.has(name)) readUtilities(attributes);
  const isWrapper = component && !known?.name;
  const kept = [...attributes].filter(([key]) => (isWrapper ? inheritedAttribute.test(key) : !key.startsWith('v-')));

  const endTag = voidElements.has(name.toLowerCase()) ? '' : `</${name}>`;
  let opening = startTag(name, kept) + (known?.content ?? '');
  if (tag.kind === 'empty') opening += endTag;
  else if (isBlock && partner && hasMarkdownBelow(tag, source)) opening += '\n';

  const edits = [{ start: tag.start, end: tag.end, text: opening }];
  if (partner && component) edits.push({ start: partner.start, end: partner.end, text: endTag });
  return edits;
}

function hasMarkdownBelow({ end }: Tag, source: SourceText): boolean {
  return markdownBelow.test(source.text.slice(end, end + 200));
}

/** A component's attributes as JSON in which nothing reads as Markdown or HTML. */
function escapedProps(attributes: Attributes): string {
  const json = JSON.stringify([...attributes]).replaceAll('&', '&amp;');
  return json.replace(markupCharacter, (character) => `&#${character.charCodeAt(0)};`);
}

/** UnoCSS also takes utilities as attributes, and says later which of these are any. */
function readUtilities(attributes: Attributes): void {
  const utilities: string[] = [];
  for (const [name, value] of [...attributes]) {
    if (name.startsWith('v-mark')) attributes.set('data-mark', `${name.slice('v-mark'.length)} ${value}`);
    const bound = boundName.exec(name)?.[1];
    const [, quoted, number] = constantValue.exec(value) ?? [];
    const constant = quoted ?? number;
    if (bound && constant !== undefined) attributes.set(bound, constant);
    utilities.push(...utilitiesOf(name, value));
  }
  if (utilities.length) attributes.set('data-utilities', utilities.join(' '));
}

/** Fills in the `{{ }}` whose values are known. */
export function expressions(globals: Props): Repair {
  return (source, { context }) =>
    source.find(interpolation).flatMap((match) => {
      const expression = match.groups[1]?.trim() ?? '';
      if (source.text.includes('v-pre') && !expression.startsWith('$')) return [];
      const value = textOfExpression(expression, globals);
      if (!value) context.notSupported(source.locate(match.start), 'A Vue expression', 'Write its value as text.');
      return textAt(match, value);
    });
}

/** What an expression shows. It is empty if only Vue could tell. */
function textOfExpression(expression: string, globals: Props): string {
  try {
    return shown(evaluate(expression, scopeOf('', {}, globals)));
  } catch (error) {
    if (error instanceof NeedsVue) return '';
    throw error;
  }
}

/** Components written as `::name`, down to a line with `::`. */
export const blockComponents: Repair = (source, parser) => {
  const open: Match[] = [];
  const replacements: Replacement[] = [];
  for (const mark of source.find(blockMark)) {
    const name = mark.groups[1];
    if (name) {
      open.push(mark);
      continue;
    }
    const opener = open.pop();
    if (!opener) continue;
    const make = (): Promise<Content[]> => blockComponent(opener, mark, source, parser);
    replacements.push({ start: opener.start, end: mark.end, block: true, make });
  }
  return replacements;
};

/** A component that is not known leaves only its content. */
async function blockComponent(opener: Match, closer: Match, source: SourceText, parser: Parser): Promise<Content[]> {
  const content = await parser.blocks(source.slice({ start: opener.end, end: closer.start }));
  const name = opener.groups[1]?.toLowerCase() ?? '';
  if (name === 'v-click') return [directive(clickGroup, content, { attributes: { every: 'all' } })];
  if (name === 'v-clicks') return [directive(clickGroup, content, { attributes: {} })];
  if (knownBlockComponents.has(name)) return [directive(name, content)];
  return content;
}
