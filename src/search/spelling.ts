// Which of a site's words a misspelt word was meant to be.
import { fold } from './terms.ts';
import type { KnownWord } from './vocabulary.ts';

/** The mistakes that people make most often count for less than others. */
const costs = { doubled: 0.5, swapped: 0.75, vowel: 0.75, other: 1 };

const isVowel = (letter: string): boolean => 'aeiouyаеиоуыэюя'.includes(letter);

/** The cost of having, or of lacking, the letter at this place. */
function costOfLetter(word: string, place: number): number {
  const letter = word.charAt(place);
  if (letter === word[place - 1]) return costs.doubled;
  return isVowel(letter) ? costs.vowel : costs.other;
}

function costOfChange(typed: string, meant: string): number {
  if (typed === meant) return 0;
  return isVowel(typed) && isVowel(meant) ? costs.vowel : costs.other;
}

/** The cost of the mistakes that make `typed` from each beginning of `word`, by the length of that beginning. */
function costsByLength(typed: string, word: string): number[] {
  const rows: number[][] = [];
  const at = (row: number, column: number): number => rows[row]?.[column] ?? Infinity;
  for (let row = 0; row <= typed.length; row++) {
    const cells: number[] = [];
    rows.push(cells);
    for (let column = 0; column <= word.length; column++) {
      const isSwap = typed[row - 1] === word[column - 2] && typed[row - 2] === word[column - 1];
      const cheapest = Math.min(
        at(row - 1, column) + costOfLetter(typed, row - 1),
        at(row, column - 1) + costOfLetter(word, column - 1),
        at(row - 1, column - 1) + costOfChange(typed.charAt(row - 1), word.charAt(column - 1)),
        isSwap ? at(row - 2, column - 2) + costs.swapped : Infinity,
      );
      cells.push(row + column === 0 ? 0 : cheapest);
    }
  }
  return rows.at(-1) ?? [];
}

/** A longer word may have more mistakes, and still be near to only one other. */
function costAllowed({ length }: string): number {
  if (length <= 3) return costs.swapped;
  if (length <= 5) return 1;
  return length <= 8 ? 1.5 : 2;
}

/** The cost of reading `typed` as `word`, or infinity if they are too far apart. */
function costOfReading(typed: string, word: string, mayBeUnfinished: boolean): number {
  const allowed = costAllowed(typed);
  const mayContinue = mayBeUnfinished && typed.length >= 6;
  if (typed.length - word.length > 3 || (word.length - typed.length > 3 && !mayContinue)) return Infinity;

  const byLength = costsByLength(typed, word);
  const whole = byLength.at(-1) ?? Infinity;
  if (whole <= allowed) return whole;
  const beginning = Math.min(...byLength);
  return mayContinue && beginning <= 1 ? beginning + 1 : Infinity;
}

/** The likeliest word: the one with the fewest mistakes, and among near equals the most used. */
export function nearestWord(word: string, vocabulary: KnownWord[], mayBeUnfinished: boolean): string | undefined {
  const typed = fold(word);
  let nearest: string | undefined;
  let lowest = Infinity;
  for (const [known, frequency] of vocabulary) {
    const folded = fold(known);
    if (folded === typed) return known;
    // The site may have the word only with a plural s, or only without.
    const hasOtherNumber = typed.length > 4 && typed.endsWith('s') !== folded.endsWith('s');
    const inSameNumber = folded.endsWith('s') ? folded.slice(0, -1) : `${folded}s`;
    const mistakes = Math.min(
      costOfReading(typed, folded, mayBeUnfinished),
      hasOtherNumber ? costOfReading(typed, inSameNumber, false) + 0.4 : Infinity,
    );
    // People seldom get the first letter wrong.
    const cost = mistakes + (typed[0] === folded[0] ? 0 : 0.3) - 0.07 * frequency;
    if (cost < lowest) [nearest, lowest] = [known, cost];
  }
  return nearest;
}
