// What can be told of a sentence from its first and last words.
import { type Content, oneLine, text } from './tree.ts';

/** How a sentence starts that needs the one before it, for each language. */
const backwardOpenings = {
  en: `instead, however, but, yet, and, or, so, thus, hence, therefore, then, otherwise, also, besides, moreover,
    furthermore, additionally, alternatively, similarly, likewise, conversely, consequently, nevertheless, nonetheless,
    still, again, rather, finally, next, second, secondly, third, thirdly, meanwhile, afterwards, even so, for example,
    for instance, e.g., in addition, in contrast, by contrast, in other words, in particular, in short, in this case,
    in that case, on the other hand, as a result, as you can see, after that, because of this, for this reason,
    for that reason, to do this, to do so, to do that, to fix this, to avoid this, to solve this, with this, with that,
    if so, if not, the same, the former, the latter, the above, the other, another, such, both, neither, this, that,
    these, those, it, its, they, their`,
  de: 'stattdessen, aber, jedoch, deshalb, daher, also, dann, sonst, außerdem, trotzdem, dies, dieser, diese, dieses',
  es: 'en cambio, en su lugar, sin embargo, pero, por eso, por lo tanto, entonces, además, por ejemplo, esto',
  fr: 'à la place, au lieu de cela, cependant, mais, pourtant, donc, ainsi, ensuite, sinon, par exemple, cela, ceci',
  pt: 'em vez disso, no entanto, porém, mas, portanto, por isso, então, além disso, por exemplo, isso, isto',
  ru: 'вместо этого, однако, но, поэтому, затем, иначе, кроме того, например, это',
};
/** The same for languages that have no spaces between words. */
const backwardPrefixes = {
  zh: '但, 然而, 不过, 因此, 所以, 相反, 否则, 然后, 另外, 此外, 同样, 例如, 比如, 也就是, 这, 它, 那么, 而',
  ja: '代わりに, しかし, ただし, そのため, したがって, そこで, また, 例えば, たとえば, つまり, これ, この, それ, その',
};

function listed(byLanguage: Record<string, string>): string[] {
  return Object.values(byLanguage).flatMap((words) => words.split(',').map(oneLine));
}

const openings = listed(backwardOpenings);
const prefixes = listed(backwardPrefixes);
/** These start like the others, but point at what follows, or at the document. */
const forwardOpening = /^(this (example|article|section|chapter|page|guide|tutorial|part)|it is|it['’]s)\b/;
const wordCharacter = /[\p{L}\p{N}_(.-]/u;

/** Whether a text starts like "Instead" or "This", and so needs the text before it. */
export function refersBack(words: string): boolean {
  const start = oneLine(words.slice(0, 60)).toLowerCase();
  if (forwardOpening.test(start)) return false;
  if (prefixes.some((prefix) => start.startsWith(prefix))) return true;
  return openings.some((opening) => start.startsWith(opening) && !wordCharacter.test(start.charAt(opening.length)));
}

/** Whether a text ends with a colon. */
export const introduces = (words: string): boolean => /[:：]$/.test(words.trimEnd());

const forwardWords = /\b(below|the following|as follows|like this|like so)\b|如下|以下/i;

/** Whether a sentence is about what follows it. */
export const pointsForward = (words: string): boolean => introduces(words) || forwardWords.test(words);

/** The place after the end of a sentence. An abbreviation, or a small letter after the stop, makes none. */
const sentenceEnd = /(?<=(?<!\b[a-z]|\bvs|\betc)[.!?]\s)(?![a-z])|(?<=[。！？])/;
/** Stands for the node after a text, so that a sentence may also end where that text ends. */
const nextNode = '\uFFFC';

/** The sentences of a paragraph, each as its nodes. None ends inside a link, bold text or code. */
export function sentencesOf(nodes: Content[]): Content[][] {
  let sentence: Content[] = [];
  const sentences = [sentence];
  for (const node of nodes) {
    if (node.type !== 'text') {
      sentence.push(node);
      continue;
    }
    const parts = (node.value + nextNode).split(sentenceEnd);
    for (const [index, part] of parts.entries()) {
      if (index > 0) {
        sentence = [];
        sentences.push(sentence);
      }
      const words = index === parts.length - 1 ? part.slice(0, -1) : part;
      if (words) sentence.push(text(words));
    }
  }
  return sentences.filter((each) => each.length > 0);
}
