import type { Element } from 'hast';
import type { Translate } from '../i18n/label.ts';
import { type Content, element, hasClass, isBlank, isElement, text } from '../model/tree.ts';
import { type ConstructType, titleAttribute, titleOf } from './construct.ts';

/** The other names that authors write, and the look that each gets. */
const looks = new Map(Object.entries({ info: 'note', important: 'note', warning: 'caution' }));
const directives = {
  note: { description: 'A box with a remark beside the main text.', attributes: titleAttribute },
  tip: { description: 'A box with advice.', attributes: titleAttribute },
  caution: { description: 'A box that warns of a likely mistake.', attributes: titleAttribute },
  danger: { description: 'A box that warns of serious harm.', attributes: titleAttribute },
};

/** `:::tip[Title]`, or GitHub's `> [!TIP]`: a box beside the line of thought. */
export const callout: ConstructType = {
  directives,
  aliases: Object.fromEntries(looks),
  build: (node, { t }) => calloutOf(node.name, titleOf(node, calloutTitle(node.name, t)), node.children),
  adopt: (node, { t }) => (node.tagName === 'blockquote' ? alertOf(node, t) : undefined),
  owns: (node) => hasClass(node, 'callout'),
  height: ({ children }, ruler) => 36 + ruler.heightOf(children, ruler.width - 56, 25) - ruler.gap / 2,
  divide: (node, cutter) => cutter.divideBox(node, (child) => hasClass(child, 'callout-title')),
};

const titled = ['note', 'tip', 'info', 'important', 'caution', 'warning', 'danger'] as const;

/** The title of a callout whose author gave it none. */
export function calloutTitle(name: string, t: Translate): string {
  const key = titled.find((each) => each === name);
  return key ? t(key) : name.charAt(0).toUpperCase() + name.slice(1);
}

export function calloutOf(name: string, title: Content[], children: Content[]): Element {
  return element('div', { className: ['callout', looks.get(name) ?? name], role: 'note' }, [
    element('p', { className: ['callout-title'] }, title),
    ...children,
  ]);
}

/** `[!NOTE]`, with Obsidian's fold mark and title after it. */
const alertLine = /^\[!(\w+)\][+-]?[ \t]*(.*)(\n?)/;

function alertOf(quote: Element, t: Translate): Element | undefined {
  const [paragraph, ...others] = quote.children.filter((child) => !isBlank(child));
  const [first, ...rest] = isElement(paragraph, 'p') ? paragraph.children : [];
  if (!isElement(paragraph) || first?.type !== 'text') return undefined;
  const [line = '', typed = '', title = '', ending] = alertLine.exec(first.value) ?? [];
  const name = typed.toLowerCase();
  if (!Object.hasOwn(directives, name) && !looks.has(name)) return undefined;
  const isTitled = Boolean(title) && (Boolean(ending) || (!rest.length && others.length > 0));
  const value = (isTitled ? '' : title) + first.value.slice(line.length);
  const children = value ? [{ ...first, value }, ...rest] : rest.slice(isElement(rest[0], 'br') ? 1 : 0);
  const body = children.every(isBlank) ? others : [{ ...paragraph, children }, ...others];
  return calloutOf(name, [text(isTitled ? title : calloutTitle(name, t))], body);
}
