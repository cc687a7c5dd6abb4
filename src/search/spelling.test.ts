import fc from 'fast-check';
import { expect, test } from 'vitest';
import { englishSpellings } from './english-spellings.ts';
import { Sentences } from './sentences.ts';
import { nearestWord } from './spelling.ts';
import { countWords, divideWords, filesOfWord } from './vocabulary.ts';

const letters = (minLength, maxLength) =>
  fc.string({ unit: fc.constantFrom(...'abcdefghijklmnopqrstuvwxyz'), minLength, maxLength });

test('among 20,000 words, one mistake anywhere is corrected from a small share of the files', () => {
  const words = fc.sample(letters(9, 12), { seed: 1, numRuns: 20_000, unbiased: true });
  const files = divideWords([countWords(words)]);
  const mistakes = fc.tuple(fc.constantFrom(...words.slice(0, 100)), fc.nat(7), letters(1, 1), fc.nat(3));
  for (const [word, place, letter, kind] of fc.sample(mistakes, { seed: 1, numRuns: 12, unbiased: true })) {
    const [before, here, next, rest] = [word.slice(0, place), word[place], word[place + 1], word.slice(place + 2)];
    const typed = before + [letter + next, next, next + here, letter + here + next][kind] + rest;
    const loaded = filesOfWord(typed, files.length).flatMap((number) => files[number]);
    expect(loaded.length).toBeLessThan(7000);
    expect(nearestWord(typed, loaded, false), typed).toBe(word);
  }
});

test.each([
  ['recieve', 'receive'],
  ['acomodate', 'accommodate'],
  ['lsit', 'list'],
  ['lisz', 'list'],
  ['hasmap', 'HashMap'],
  ['kettels', 'kettle'],
  ['чайнек', 'чайник'],
  ['cat', undefined],
  ['deceit', undefined],
])('%s is read as %s', (typed, meant) => {
  const [vocabulary] = divideWords([
    countWords(['lisp receive accommodate HashMap kettle чайник car', 'list', 'List']),
  ]);
  expect(nearestWord(typed, vocabulary, false)).toBe(meant);
});

test.each([
  ['favourite', 'favorite'],
  ['neighbourhood', 'neighborhood'],
  ['serialisation', 'serialization'],
  ['analysed', 'analyzed'],
  ['centres', 'centers'],
  ['licence', 'license'],
  ['catalogue', 'catalog'],
  ['cancelled', 'canceled'],
  ['grey', 'gray'],
])('%s and %s find each other', (british, american) => {
  expect(englishSpellings(british)).toContain(american);
  expect(englishSpellings(american)).toContain(british);
});

test('short words have no twin', () => {
  expect(['four', 'for', 'hour', 'size', 'filled'].flatMap(englishSpellings)).toEqual([]);
});

test('questions are told from keywords and from code', () => {
  const sentences = new Sentences(['en', 'es']);
  const questions = ['how to brew', 'is it hot?', 'pour tea into a cup', '¿Cómo hago té?'];
  const keywords = ['tea and milk', 'green tea brewing time', 'how to', 'for (int i : cups) if (i)'];
  expect([...questions, ...keywords].filter((query) => sentences.isSentence(query))).toEqual(questions);
});
