// Pagefind drops punctuation, and cuts text into words only at spaces. So the index holds extra terms, made of letters
// and digits, for code and for East Asian text, and a query is turned into the same terms.

/** Stands between a record's text and its extra terms. */
export const separator = ' ⁂ ';

/** Lists the folders of a large site's further indexes. */
export const partsFile = 'parts.json';

const eastAsian = /[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Thai}ー]+/gu;
const operators = new Map(
  Object.entries({
    '->': 'arrow',
    '::': 'colons',
    '=>': 'fat',
    '<>': 'diamond',
    '...': 'dots',
    '==': 'same',
    '&&': 'and',
    '||': 'or',
    '++': 'plus',
  }),
);

/** Terms for `a::b`, `a.b`, `@A` and operators. */
export function codeTerms(text: string): string[] {
  const terms = Array.from(
    text.matchAll(/\b([A-Za-z]\w{0,60})(::|\.)(?=([A-Za-z]\w{0,60}))|@([A-Za-z]\w{0,60})/g),
    ([, left, mark, right, annotation]) =>
      annotation ? `0at0${annotation}` : `0${left}${mark === '.' ? 0 : 1}${right}`,
  );
  for (const [operator, name] of operators) if (text.includes(operator)) terms.push(`0${name}0`);
  return terms.map((term) => term.replaceAll('_', '').toLowerCase());
}

/** Each pair of neighbouring characters. With `last`, a run's last character too, so that any one of them is a prefix. */
function pairs(text: string, last: boolean): string[] {
  return (text.match(eastAsian) ?? []).flatMap((run) => {
    const characters = [...run];
    const all = characters.map((character, index) => character + (characters[index + 1] ?? ''));
    return last || all.length === 1 ? all : all.slice(0, -1);
  });
}

const spacedWords = (text: string): string[] => text.replace(eastAsian, ' ').match(/[\p{L}\p{M}\p{N}_]+/gu) ?? [];

export function extraTerms(text: string): string[] {
  const paired = pairs(text, true);
  // Amid punctuation, Pagefind keeps the parts of `groupingBy` but not the whole.
  const words = paired.length ? spacedWords(text) : (text.match(/\b[A-Za-z]*[a-z\d][A-Z_\d]\w*|\b[A-Z]{2}\w+/g) ?? []);
  return [...new Set([...codeTerms(text), ...paired, ...words.map((word) => word.replaceAll('_', '').toLowerCase())])];
}

export const queryWords = (query: string): string[] => [...spacedWords(query.toLowerCase()), ...pairs(query, false)];
