import { XMLParser } from 'fast-xml-parser';
import { markdownToHtml } from 'satteri';
import { expect, test } from 'vitest';
import { feedsOf } from '../src/site/feeds.ts';
import { folder } from './helpers.ts';
import { all, load, texts, words } from './inputs-helpers.ts';

const titles = [
  'The __init__ of a*b*c, _d_ and snake_case',
  '`tick`, ~~gone~~, &copy; and List<String>',
  '[a](b) \\* ![c](d)',
  '# Issue #',
  '1. First',
  '- minus',
  '---',
];

test.each(titles)('%s stays text in llms.txt and in the feed', async (title) => {
  const page = `---\ntitle: ${JSON.stringify(title)}\ndescription: ${JSON.stringify(title)}\n---\n\nText.`;
  const feeds = await feedsOf(await load(folder({ 'index.md': page }), { site: 'https://example.org' }));
  const { html } = await markdownToHtml(feeds.get('llms.txt'), { features: { smartPunctuation: false } });
  expect(['h1', 'blockquote', 'a', 'li'].map((name) => texts(html, name))).toEqual([
    [title],
    [title],
    [title],
    [`${title}: ${title}`],
  ]);
  const { item } = new XMLParser().parse(feeds.get('rss.xml')).rss.channel;
  expect([item.title, words(item.description), all(item.description, 'string')]).toEqual([title, title, []]);
});
