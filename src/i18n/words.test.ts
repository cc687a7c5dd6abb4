import { expect, test } from 'vitest';
import { labelsSchema } from '../config/labels.ts';
import { languages, wordsFor, wordsForScripts } from './words.ts';

const valuesIn = (label) => new Set(JSON.stringify(label).match(/\{\w+\}/g));

test.each(Object.keys(languages))('%s has the keys and the values of English', (lang) => {
  expect(Object.keys(languages[lang]).sort()).toEqual(Object.keys(languages.en).sort());
  for (const [key, label] of Object.entries(languages[lang]))
    expect(valuesIn(label), key).toEqual(valuesIn(languages.en[key]));
});

test('a count chooses the plural form of its language', () => {
  const pages = (lang) => [1, 3, 5].map((count) => wordsFor(lang).t('pageCount', { count }));
  expect(pages('en')).toEqual(['1 page', '3 pages', '5 pages']);
  expect(pages('ru')).toEqual(['1 страница', '3 страницы', '5 страниц']);
});

test('a region falls back to its language, and an unknown language to English', () => {
  expect(wordsFor('de-AT').t('search')).toBe('Suchen');
  expect([wordsFor('he').lang, wordsFor('he').t('search')]).toEqual(['en', 'Search']);
});

test('Chinese is in the characters of its script or region', () => {
  for (const lang of ['zh-TW', 'zh-hk', 'zh-MO', 'zh-Hant', 'zh-Hant-CN'])
    expect([wordsFor(lang).lang, wordsFor(lang).t('search')], lang).toEqual(['zh-Hant', '搜尋']);
  for (const lang of ['zh', 'zh-CN', 'zh-SG', 'zh-Hans-HK']) expect(wordsFor(lang).t('search'), lang).toBe('搜索');
  expect(wordsFor('zh-TW', { zh: { search: '查詢' } }).t('search')).toBe('查詢');
});

test("a site's own words are named by key or by English text, and stay text in a script", () => {
  const own = labelsSchema.parse({ nl: { search: 'Zoeken', 'On this page': 'Inhoud', copy: '</script>' } });
  const words = wordsFor('nl-BE', own);
  expect([words.lang, words.t('search'), words.t('onThisPage'), words.t('menu')]).toEqual([
    'nl',
    'Zoeken',
    'Inhoud',
    'Menu',
  ]);
  expect(wordsForScripts(words, 'site')).not.toContain('<');
  expect(labelsSchema.safeParse({ nl: { serach: 'Zoeken' } }).error.issues[0].message).toContain(
    'Did you mean "search"?',
  );
});
