import type { Repair } from '../syntax.ts';

const letter = String.raw`[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Hangul}]`;
const punctuation = String.raw`[^\s\p{L}\p{N}\p{M}*]`;
/** The place between the stars and the punctuation in `**注意：**次` and `次**「注意」**`. */
const besidePunctuation = new RegExp(
  `(?<=${punctuation})(?=\\*{1,3}${letter})|(?<=${letter}\\*{1,3})(?=${punctuation})`,
  'gu',
);

/**
 * CommonMark wants a space beside stars that touch punctuation, and East Asian text has no spaces. An empty
 * placeholder parts the stars from the punctuation.
 */
export const eastAsianEmphasis: Repair = (source) => {
  if (!/[\u3040-\uD7A3]\*|\*[\u3040-\uD7A3]/.test(source.text)) return [];
  return source.find(besidePunctuation).map(({ start, end }) => ({ start, end, block: false, make: () => [] }));
};
