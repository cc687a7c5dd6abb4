import type { Line } from '../../input/lines.ts';
import { type Edit, Prose } from '../prose.ts';
import type { Reading } from '../../input/importer.ts';
import { type Attributes, findTags, startTag, type Tag } from '../tags.ts';
import { builtIn } from './slidev-components.ts';
import { declarationsOf } from '../../dialects/slidev/utilities.ts';

/** Stands where the table of contents goes, until all slides are known. */
export const contentsMarker = '<!--contents-->';

const voidElements = /^(area|br|col|embed|hr|img|input|source|track|wbr)$/i;
const svgElements = /^(svg|g|path|rect|circle|ellipse|line|poly(line|gon)|text|tspan|use|defs|stop|marker|image)$/;
const htmlAttributes = /^(class|style|id|src|href|alt|title|width|height|target|type|name|hidden|start|(col|row)span)$/;
const icon = /^[a-z]+:|^(carbon|mdi|ph|logos|twemoji|uim|ri|tabler|fa\d?|fluent|ic|bi|lucide|noto|simple-icons|icon)-/;

/** Numbers a slide's clicks. Without numbers, reveal.js steps through fragments in the order of the text. */
class Clicks {
  private count = 0;
  private readonly numbered: boolean;

  constructor(prose: Prose) {
    const hasOtherSteps = /<v-?clicks|:::(steps|morph|tabs)/i.test(prose.masked) || /^(```|~~~).*\|/m.test(prose.text);
    this.numbered = !hasOtherSteps && /v-?after|v-click[\w.-]*=|\bat=/i.test(prose.masked);
  }

  /** Makes a fragment of an element that waits for a click. */
  mark(attributes: Attributes): void {
    const [name, value = ''] = [...attributes].find(([key]) => /^v-(click|after)(\.|-hide$|$)/.test(key)) ?? [];
    if (!name) return;
    const [, sign, number] = /^[\s['"]*([+-]?)(\d+)/.exec(value) ?? [];
    const absolute = number && !sign ? Number(number) : undefined;
    if (absolute === 0) return;
    if (!absolute && !name.startsWith('v-after')) this.count += number ? Number(sign! + number) : 1;
    if (!absolute && !this.count && this.numbered) return;
    addClasses(attributes, 'fragment', ...(name.includes('hide') ? ['fade-out'] : []));
    if (this.numbered) attributes.set('data-fragment-index', String(absolute ?? this.count));
  }
}

function addClasses(attributes: Attributes, ...names: string[]): void {
  if (names.length) attributes.set('class', [attributes.get('class'), ...names].filter(Boolean).join(' '));
}

/** Makes plain HTML of a slide's Vue. The names of the classes that it uses are added to `classes`. */
export function translateVue(lines: Line[], classes: Set<string>, reading: Reading): Line[] {
  const prose = new Prose(lines);
  const clicks = new Clicks(prose);
  const edits: Edit[] = [];
  for (const tag of findTags(prose)) {
    const { partner } = tag;
    const component = /^[A-Z].*[a-z]|[-:]/.test(tag.name) && !voidElements.test(tag.name);
    // `List<String>` is neither closed nor empty.
    if (tag.kind === 'close' || (component && tag.kind === 'open' && !partner)) continue;
    const key = tag.name.replaceAll('-', '').toLowerCase();
    const slot = key === 'template' && /^(?:v-slot:|#)([a-z][\w-]*)/.exec([...tag.attributes.keys()][0] ?? '')?.[1];
    const marker = slot ? `::${slot}::` : key === 'vclicks' ? ':::steps' : key === 'toc' ? contentsMarker : undefined;
    if (marker) {
      const steps = key === 'vclicks';
      edits.push(prose.block(tag, '', steps && !partner ? '' : marker, ''));
      if (partner) edits.push(prose.block(partner, '', steps ? ':::' : '', ''));
      continue;
    }

    const attributes = new Map(tag.attributes);
    const opensLine = !prose.before(tag.start).trim();
    const block = opensLine && !prose.after((partner ?? tag).end).trim();
    let element = { name: tag.name, content: '' };
    if (component || key === 'template') {
      const known = builtIn(key, attributes);
      element = { name: known?.name ?? (block ? 'div' : 'span'), content: known?.content ?? '' };
      if (!known) warn(tag, prose, reading);
    }
    clicks.mark(attributes);
    if (!svgElements.test(tag.name)) readUtilities(attributes);
    for (const name of attributes.get('class')?.split(/\s+/) ?? []) classes.add(name);
    const kept = [...attributes].filter(([name]) =>
      component && /^(div|span)$/.test(element.name) ? /^(class|style|data-.*)$/.test(name) : !name.startsWith('v-'),
    );
    const end = voidElements.test(element.name) ? '' : `</${element.name}>`;
    // Markdown on the next line would be part of the HTML block.
    const markdownFollows =
      block &&
      partner &&
      /^[ \t]*\n[ \t]*([-*+#]+ |\d+\. |```|!\[|\$\$)/.test(prose.text.slice(tag.end, tag.end + 200));
    const text = startTag(element.name, kept) + element.content + (tag.kind === 'empty' ? end : '');
    edits.push({ ...tag, text: markdownFollows ? `${text}\n` : text });
    if (partner) edits.push({ ...partner, text: end });
  }
  return prose.apply(edits);
}

function warn(tag: Tag, prose: Prose, reading: Reading): void {
  const { origin } = prose.lineAt(tag.start);
  if (icon.test(tag.name)) reading.notCarried(origin, 'An icon', 'Use an emoji or an image.');
  else
    reading.notCarried(origin, `The component <${tag.name}>`, 'Its text is kept. Write the rest as Markdown or HTML.');
}

/** UnoCSS also takes utilities as attributes: `<img h-40>`, `<div grid="~ cols-2">`. */
function readUtilities(attributes: Attributes): void {
  for (const [name, value] of [...attributes]) {
    if (name.startsWith('v-mark')) addClasses(attributes, 'underline');
    const bound = /^:(\w+)$/.exec(name)?.[1];
    const constant = bound && /^(?:'([^']*)'|(\d+))$/.exec(value);
    if (constant) attributes.set(bound, constant[1] ?? constant[2]!);
    if (htmlAttributes.test(name)) continue;
    const names = value ? value.split(/\s+/).map((part) => (part === '~' ? name : `${name}-${part}`)) : [name];
    const utilities = names.filter((each) => declarationsOf(each));
    if (utilities.length) attributes.delete(name);
    addClasses(attributes, ...utilities);
  }
}
