/** Matches an attribute as Lectern writes it: alone, or with its value in double quotes. */
const attribute = / ([^\s=>]+)(?:="([^"]*)")?/g;
const reference = /&(?:#x([\dA-F]+)|(\w+));/gi;
const named: Record<string, string> = { amp: '&', lt: '<', gt: '>', quot: '"' };

function unescape(value: string): string {
  return value.replace(reference, (whole, code: string | undefined, name: string) => {
    if (code) return String.fromCodePoint(parseInt(code, 16));
    return named[name] ?? whole;
  });
}

/** The attributes of a start tag that Lectern wrote. Only the finished tag has the addresses of links and pictures. */
export function attributesOf(startTag: string): Record<string, string> {
  const attributes: Record<string, string> = {};
  for (const [, name = '', value = ''] of String(startTag).matchAll(attribute)) attributes[name] = unescape(value);
  return attributes;
}
