// Reads as much of a BibTeX file as an author-date citation needs.

/** An entry's fields by their names in lower case, as they are written. */
export type Entry = Record<string, string>;

const accents: Record<string, string> = {
  '`': '\u0300',
  "'": '\u0301',
  '^': '\u0302',
  '~': '\u0303',
  '"': '\u0308',
  v: '\u030c',
  c: '\u0327',
};
const letters: Record<string, string> = { ss: 'ß', o: 'ø', O: 'Ø', l: 'ł', L: 'Ł', aa: 'å', AA: 'Å', ae: 'æ', i: 'i' };

/** TeX such as `M{\"u}ller` as plain text. */
export const withoutTex = (tex = ''): string =>
  tex
    .replace(/\\(ss|aa|AA|ae|[oOlLi])\b/g, (_, name: string) => letters[name] ?? name)
    .replace(/\\([`'^~"]|[vc]\b) *\{?(\w)/g, (_, mark: string, letter: string) => letter + (accents[mark] ?? ''))
    .replace(/\\([&%_$#])|\\[a-z]+ *|[{}]/gi, '$1')
    .replace(/-{2,3}/g, '–')
    .replace(/[\s~]+/g, ' ')
    .trim()
    .normalize();

/** Splits at each `separator` that stands outside braces and quotes, up to a brace that closes nothing. */
function splitOutside(text: string, separator: RegExp): string[] {
  const parts: string[] = [];
  let [depth, start, isQuoted] = [0, 0, false];
  for (const { 0: token, index } of text.matchAll(new RegExp(`\\\\.|[{}"]|${separator.source}`, 'g'))) {
    if (token === '{') depth++;
    else if (token === '}' && --depth < 0) return [...parts, text.slice(start, index)];
    else if (token === '"' && !depth) isQuoted = !isQuoted;
    else if (!depth && !isQuoted && separator.test(token)) {
      parts.push(text.slice(start, index));
      start = index + token.length;
    }
  }
  return [...parts, text.slice(start)];
}

export function readBibtex(text: string): [key: string, entry: Entry][] {
  const [, ...records] = text.split(/^\s*@\w+\s*\{/m);
  return records.map((record) => {
    const [key = '', ...fields] = splitOutside(record, /,/);
    const pairs = fields.map((field) => {
      const [, name = '', value = ''] = /([\w-]+)\s*=\s*(.*\S)/s.exec(field) ?? [];
      return [name.toLowerCase(), value.replace(/^[{"](.*)[}"]$/s, '$1')] as const;
    });
    return [key.trim(), Object.fromEntries(pairs)];
  });
}

/** The people of a field such as `Ann van Dyk and Lee, Bo and {The Team}`. */
export function namesIn(field = ''): { family: string; given: string }[] {
  return splitOutside(field, /\s+and\s+/)
    .filter((name) => name.trim())
    .map((name) => {
      const [family, ...given] = splitOutside(name, /,/);
      if (given.length) return { family: withoutTex(family), given: withoutTex(given.at(-1)) };
      const words = splitOutside(name.trim(), /\s+/);
      const first = words.findIndex((word, index) => /^[a-z]/.test(word) || index === words.length - 1);
      return { family: withoutTex(words.slice(first).join(' ')), given: withoutTex(words.slice(0, first).join(' ')) };
    });
}
