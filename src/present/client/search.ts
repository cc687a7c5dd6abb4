import Reveal from 'reveal.js';
import { fold, type Hit } from './hits.ts';
import { stepOf, titleOf } from './place.ts';

/** The text that the audience can see, and the position in it at which each text node starts. */
function read(slide: HTMLElement): { text: string; starts: [number, Node][] } {
  const starts: [number, Node][] = [];
  let text = '';
  const visit = (node: Node): void => {
    if (node instanceof Text) {
      starts.push([text.length, node]);
      const words = node.data.normalize().replace(/\s+/g, ' ');
      text += text.endsWith(' ') ? words.trimStart() : words;
    } else if (node instanceof Element && !node.matches('aside.notes, style, script, annotation')) {
      node.childNodes.forEach(visit);
      if (
        !text.endsWith(' ') &&
        !node.matches('a, b, i, em, strong, code, mark, sub, sup, span:not(.line, figcaption > *)')
      )
        text += ' ';
    }
  };
  visit(slide);
  return { text, starts };
}

/** The slides that hold every word: first those with it all in the title, then those with the words as typed. */
export function search(query: string): Hit[] {
  const phrase = fold(query.normalize()).replace(/\s+/g, ' ');
  if (!phrase) return [];
  const words = phrase.split(' ');
  const hits = Reveal.getSlides().flatMap((slide) => {
    const { text, starts } = read(slide);
    const folded = fold(text);
    if (!words.every((word) => folded.includes(word))) return [];
    const match = folded.includes(phrase) ? phrase : words[0]!;
    const from = folded.indexOf(match);
    const to = from + match.length;
    const node = starts.findLast(([start]) => start <= from)![1];
    const before = from > 30 ? `…${text.slice(from - 30, from).replace(/^\S* /, '')}` : text.slice(0, from);
    const excerpt: Hit['excerpt'] = [before, text.slice(from, to), text.slice(to, to + 120)];
    const rank = fold(titleOf(slide)).includes(phrase) ? 0 : match === phrase ? 1 : 2;
    return { slide, step: stepOf(node.parentElement!.closest('.fragment')), excerpt, rank };
  });
  return hits.sort((a, b) => a.rank - b.rank);
}
