// How well search answers the queries of search-queries.json, on the built Java site.
import { readFileSync } from 'node:fs';
import { openQuickSearch } from './search-helpers.ts';
import { expect, testFirstVisit } from './shared-page.ts';

const { exact, loose } = JSON.parse(readFileSync(new URL('search-queries.json', import.meta.url), 'utf8'));

export function testSearchQueries(getSite) {
  testFirstVisit('at least 36 of 40 queries have the right section among their first three hits', async ({ page }) => {
    const ask = await openQuickSearch(page, getSite().url);
    const queries = Object.entries<string[]>({ ...exact, ...loose });
    const missed = [];
    for (const [query, answers] of queries) {
      const { hits } = await ask(query);
      const isRight = ({ href, heading }) => {
        const name = /(?:articles|decks)\/([^/]+)/.exec(href)?.[1];
        return answers.includes(name) || answers.includes(`${name}: ${heading}`);
      };
      if (!hits.slice(0, 3).some(isRight)) missed.push(query);
      const withoutExcerpt = hits.filter(({ excerpt }) => !excerpt);
      expect.soft(withoutExcerpt, query).toEqual([]);
    }
    expect(queries).toHaveLength(40);
    expect(missed.length, missed.join('\n')).toBeLessThanOrEqual(4);
    expect(missed.filter((query) => query in exact)).toEqual([]);
  });
}
