// Pagefind drops punctuation, and cuts text into words only at spaces. So the index holds extra terms, made of letters
// and digits, for code and for East Asian text, and a query is turned into the same terms.

/** Stands between a record's text and its extra terms. */
export const separator = ' ⁂ ';

/** Letters with a stroke or a special form, which Unicode does not take apart. */
const plainLetters = new Map(Object.entries({ đ: 'd', ł: 'l', ø: 'o', ı: 'i', ς: 'σ' }));

/** Matches the accents of Latin, Greek and Cyrillic, and the vowel points of Hebrew and Arabic. Other scripts' marks are letters. */
const accents = /[\u0300-\u036F\u0591-\u05BD\u05BF\u05C1\u05C2\u05C7\u064B-\u065F\u0670]|\u0640/g;

/** Without accents and capitals. */
export const fold = (text: string): string =>
  text
    .toLowerCase()
    .normalize('NFD')
    .replace(accents, '')
    .normalize()
    .replace(/[đłøıς]/g, (letter) => plainLetters.get(letter) ?? letter);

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

export const wordPattern = /[\p{L}\p{M}\p{N}_]+/gu;

/** The words of the scripts that put spaces between them. */
export const spacedWords = (text: string): string[] => text.replace(eastAsian, ' ').match(wordPattern) ?? [];

/** Cuts a name like `parseXMLFile` or `MAX_VALUE` into the words that it is made of. */
export const partsOfName = (name: string): string[] => name.split(/_|(?<=[a-z])(?=[A-Z])|(?<=[A-Z])(?=[A-Z][a-z])/);

export function extraTerms(text: string): string[] {
  const isAscii = !/[^\0-~]/.test(text);
  const paired = isAscii ? [] : pairs(text, true);
  // Amid punctuation, Pagefind keeps the parts of `groupingBy` but not the whole.
  const words = paired.length ? spacedWords(text) : (text.match(/\b[A-Za-z]*[a-z\d][A-Z_\d]\w*|\b[A-Z]{2}\w+/g) ?? []);
  // Pagefind takes `L’itérateur` for one word.
  const elided = /['’]/.test(text) ? (text.match(/(?<=(?<!\p{L})\p{L}{1,4}['’])\p{L}{3,}/gu) ?? []) : [];
  const accented = isAscii ? [] : spacedWords(text).filter((word) => fold(word) !== word.toLowerCase());
  const plain = [...words, ...elided].map((word) => word.replaceAll('_', '').toLowerCase());
  return [...new Set([...codeTerms(text), ...paired, ...plain, ...accented.map(fold)])];
}

export const queryWords = (query: string): string[] => [...spacedWords(query.toLowerCase()), ...pairs(query, false)];
