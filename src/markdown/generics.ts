import type { Context } from './context.ts';

const voids = /^(area|base|br|col|embed|hr|img|input|link|meta|source|track|wbr)$/;
/** Elements that people leave open in working HTML. */
const leftOpen = /^(p|li|dt|dd|tr|td|th|thead|tbody|div|center)$/;
const tags = /(\w?)<([A-Za-z][\w.$-]*)((?:\s[^<>]*)?)(\/?)>/g;

/**
 * In Markdown, `List<String>` parses as HTML. A tag is taken for text unless it is closed somewhere, needs no closing,
 * or has an attribute with a value.
 */
export function genericsEscaper(context: Context): (html: string) => string {
  let closed: Set<string> | undefined;
  return (html) => {
    if (/^\s*<(!--|(script|style)\b.*<\/\2>)/is.test(html)) return html;
    closed ??= new Set(
      context.lines.flatMap(({ text, role }) =>
        role === 'code'
          ? []
          : Array.from(text.replace(/`[^`]*`/g, '').matchAll(/<\/([\w.$-]+)/g), (match) => match[1]!),
      ),
    );
    return html.replace(tags, (whole, before: string, name: string, attributes: string, slash: string) => {
      const isHtml =
        closed!.has(name) ||
        slash ||
        /=|\/$/.test(attributes) ||
        voids.test(name) ||
        leftOpen.test(name) ||
        /^(BR|HR)$/.test(name);
      return isHtml ? whole : `${before}&lt;${whole.slice(before.length + 1)}`;
    });
  };
}
