// To Markdown, `List<String>` is HTML and `Class<?>` starts a processing instruction.
import { voidElements } from '../../model/html-names.ts';
import type { Repair } from '../syntax.ts';

/** Elements that people leave open in working HTML. */
const leftOpen = /^(p|li|dt|dd|tr|td|th|thead|tbody|div|center|LI|TR|TD|TH|DIV|CENTER|[bBhH][rR])$/;
/** `<String>`, `<K,` or `<? extends`, but not the `<` around a link's address. */
const candidate = /(?<!\\|\]\( ?|\]: )<(?:\?(?=[>,]| +(?:extends|super)\b)|([A-Za-z][\w.$-]*)(?=[\s,<>[]))/g;
/** In HTML, the parts where a `<` is no markup anyway. */
const commentOrScript = /<!--.*?-->|<(script|style)\b.*?<\/\1>/gs;

/** The offsets of each `<` in `visible` that starts no HTML. It is `text` with what must not be looked at masked. */
function findGenerics(text: string, visible: string, isClosed: (name: string) => boolean): number[] {
  const isHtml = (name: string, start: number): boolean => {
    const after = text.slice(start + name.length + 1, start + 600);
    if (/^\s[^<>]*(=|\/>)/.test(after) || voidElements.has(name) || leftOpen.test(name)) return true;
    const followsType = /\b[A-Z]\w*$/.test(text.slice(Math.max(0, start - 60), start));
    if (!followsType) return isClosed(name) || (/^[A-Z]{2,}$/.test(name) && isClosed(name.toLowerCase()));
    // Right after the name of a type, it takes an end tag of its own to make HTML.
    const end = after.indexOf(`</${name}>`);
    return end >= 0 && ![' ', '>'].some((next) => after.slice(0, end).includes(`<${name}${next}`));
  };
  return [...visible.matchAll(candidate)].flatMap(({ 1: name, index }) => (name && isHtml(name, index) ? [] : index));
}

const endTagsOf = (text: string): Set<string | undefined> =>
  new Set(Array.from(text.matchAll(/<\/([\w.$-]+)/g), (match) => match[1]));

export const generics: Repair = (source, { syntax }) => {
  if (syntax.format === 'mdx' || source.text.search(candidate) < 0) return [];
  const { prose } = source.survey;
  const closed = endTagsOf(prose);
  const offsets = findGenerics(source.text, prose, (name) => closed.has(name));
  return offsets.map((start) => ({ start, end: start + 1, text: '&lt;' }));
};

/** The same inside a block of HTML, where preformatted text and backticks are no code to the parser. */
export function escapeGenerics(html: string): string {
  if (!/<pre|`/.test(html)) return html;
  const visible = html.replace(commentOrScript, (found) => ' '.repeat(found.length));
  const closed = endTagsOf(visible);
  // The end tag of an element in lower case may stand in a later block.
  const offsets = new Set(findGenerics(html, visible, (name) => closed.has(name) || /^[a-z]/.test(name)));
  return html.replace(/</g, (mark, offset: number) => (offsets.has(offset) ? '&lt;' : mark));
}

/** `<script`, or the `<?` of a processing instruction. */
const openRawElement = /<(?:(style|script|pre|textarea)(?=[\s/>])|\?)/gi;

/** Without its end tag, such an element would show or hide all that follows, notes included. It is text instead. */
export const unclosedRawElements: Repair = (source, { syntax, context }) =>
  (syntax.format === 'md' ? source.find(openRawElement) : []).flatMap(({ start, groups: [, name = ''] }) => {
    if (source.text.toLowerCase().includes(name ? `</${name.toLowerCase()}` : '?>', start + 2)) return [];
    if (name && source.startsLine(start) && name === name.toLowerCase())
      context.report(
        source.locate(start),
        'warning',
        `This <${name}> is never closed, so it is shown as text.`,
        `End it with </${name}>.`,
      );
    return { start, end: start + 1, text: '&lt;' };
  });
