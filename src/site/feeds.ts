import { escapeAttribute, escapeText } from '../model/escape.ts';
import { translationsOf } from './editions.ts';
import type { Document, Site } from './model.ts';
import { isListed } from './place-documents.ts';
import { urlOf } from './urls.ts';

/** The files for machines, by name. A sitemap and a feed need absolute URLs, so only a site with an origin has them. */
export async function feedsOf(site: Site): Promise<Map<string, string>> {
  const { origin, base } = site.project;
  const all = site.documents.filter((document) => !document.frontMatter.draft && isListed(document));
  // Only the sitemap tells languages and versions apart.
  const documents = all.filter(({ edition }) => edition === site.editions[0].prefix);
  const feeds = new Map([['llms.txt', llmsText(site, documents)]]);
  if (!origin) return feeds;

  const homes = site.editions.filter(({ prefix }) => site.routes.get(prefix)?.kind === 'folder');
  const entries = [
    ...homes.map(({ navigation }) => `<url><loc>${escapeText(origin + navigation.url)}</loc></url>`),
    ...all.map((document) => {
      const { url, updated } = document;
      const alternates = translationsOf(site, document).map(
        (each) =>
          `<xhtml:link rel="alternate" hreflang="${escapeAttribute(each.lang)}" href="${escapeAttribute(origin + each.url)}"/>`,
      );
      return `<url><loc>${escapeText(origin + url)}</loc>${updated ? `<lastmod>${updated}</lastmod>` : ''}${alternates.join('')}</url>`;
    }),
  ];
  const xhtml = site.editions.length > 1 ? ' xmlns:xhtml="http://www.w3.org/1999/xhtml"' : '';
  const namespace = 'http://www.sitemaps.org/schemas/sitemap/0.9';
  feeds.set(
    'sitemap.xml',
    `<?xml version="1.0" encoding="UTF-8"?>\n<urlset xmlns="${namespace}"${xhtml}>\n${entries.join('\n')}\n</urlset>\n`,
  );

  const { getRssString } = await import('@astrojs/rss');
  const dateOf = ({ frontMatter, updated }: Document): string => frontMatter.date ?? updated ?? '';
  const items = documents
    .filter(
      (document) =>
        !document.isIndex ||
        document.frontMatter.date ||
        !site.documents.some((other) => other !== document && other.route.startsWith(document.route)),
    )
    .toSorted((a, b) => dateOf(b).localeCompare(dateOf(a)))
    .slice(0, 100)
    .map((document) => ({
      title: inXml(document.title),
      // Feed readers take an item's description to be HTML.
      description: escapeText(inXml(document.description)) || undefined,
      link: origin + document.url,
      pubDate: dateOf(document) ? new Date(dateOf(document)) : undefined,
      categories: document.frontMatter.tags.map(inXml),
    }));
  const channel = {
    title: inXml(site.title),
    description: inXml(site.description || site.title),
    site: origin + urlOf(base, '/'),
  };
  return feeds.set('rss.xml', await getRssString({ ...channel, items }));
}

/** XML has no way to write most control characters. */
const inXml = (text: string): string => text.toWellFormed().replace(/[^\P{Cc}\t\n]|[\uFFFE\uFFFF]/gu, '');

/** Matches what may be markup anywhere in a line: `*`, the `&` of `&amp;`, and a `_` unless it is inside a word. */
const inlineMarkup = /[\\`*~$[\]<>]|&(?=#?\w+;)|(?<![\p{L}\p{N}])_|_(?![\p{L}\p{N}])/gu;
/** Matches what is markup at the start of a line: `#`, `-`, `+`, and the dot of `1. `. */
const blockMarkup = /^[#+-]|(?<=^\d{1,9})[.)](?= |$)/;
/** Matches the first `#` in `Title ##`, which a heading would drop. */
const closingHashes = /(?<= )#(?=#*$)/;

/** Text as one line of Markdown that reads as that text. */
function literal(text: string): string {
  const line = text.replace(/\s+/g, ' ').trim();
  return [inlineMarkup, blockMarkup, closingHashes].reduce((result, markup) => result.replace(markup, '\\$&'), line);
}

/** An address as the target of a Markdown link, which a bracket would end. */
const linkTarget = (url: string): string => url.replaceAll('(', '%28').replaceAll(')', '%29');

function llmsText(site: Site, documents: Document[]): string {
  const list = (heading: string, kind: Document['kind']): string[] => {
    const lines = documents
      .filter((document) => document.kind === kind)
      .map(
        ({ title, url, description }) =>
          `- [${literal(title)}](${linkTarget((site.project.origin ?? '') + url)})${description && `: ${literal(description)}`}`,
      );
    return lines.length ? [`## ${heading}`, lines.join('\n')] : [];
  };
  const summary = site.description ? [`> ${literal(site.description)}`] : [];
  return `${[`# ${literal(site.title)}`, ...summary, ...list('Articles', 'article'), ...list('Talks', 'deck')].join('\n\n')}\n`;
}
