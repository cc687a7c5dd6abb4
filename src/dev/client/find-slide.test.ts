import { expect, test } from 'vitest';
import { findSlide } from './find-slide.ts';

/** `*` marks the slide on show. A slide that starts with a capital has that word as its title; the others have none. */
function deck(text: string) {
  const slides = text.split(' | ');
  const marks = slides.map((slide, index) => {
    const content = slide.replace('*', '');
    return { content, id: /^[A-Z]\w*/.exec(content)?.[0] ?? `slide-${index + 1}` };
  });
  return { marks, index: slides.findIndex((slide) => slide.includes('*')) };
}

test.each([
  ['a slide is added before it', 'a | *b | c', 'a | new | *b | c'],
  ['a slide before it is deleted', 'a | b | *c | d', 'a | *c | d'],
  ['it is moved', 'a | *b | c | d', 'a | c | d | *b'],
  ['it is edited as a slide is added', 'a | *green tea | c', 'a | new | *green tea leaves | c'],
  ['its text is replaced under the same title', 'a | *Tea one | c', 'a | one | *Tea two | c'],
  ['it is replaced', 'a | *b | c', 'a | *x | c'],
  ['the first of two copies is edited', 'a | *b | b', 'a | *x | b'],
  ['the second of two copies is edited', 'a | b | *b', 'a | b | *x'],
  ['it is deleted', 'a | *b | c', 'a | *c'],
  ['it is deleted from the end', 'a | b | *c', 'a | *b'],
])('the slide is found when %s', (_, before, after) => {
  expect(findSlide(deck(before).marks, deck(before).index, deck(after).marks)).toBe(deck(after).index);
});
