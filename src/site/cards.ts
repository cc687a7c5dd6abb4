// The cards that list documents. They are written as text, since `::documents` puts them into a document's own HTML.
import { formatDate } from '../i18n/format-date.ts';
import { formatDuration } from '../i18n/format-duration.ts';
import type { Words } from '../i18n/words.ts';
import { escapeAttribute, escapeText } from '../model/escape.ts';
import { flatten } from './folder-tree.ts';
import type { Document, NavigationItem } from './model.ts';

export interface Card {
  label: string;
  url: string;
  document?: Document;
  children?: NavigationItem[];
}

export const cardOf = (document: Document): Card => ({ label: document.title, url: document.url, document });

export function linkHtml(url: string, words: string, attributes = ''): string {
  return `<a${attributes} href="${escapeAttribute(url)}">${escapeText(words)}</a>`;
}

/** A list of cards. Only talks show who and when, unless the list `isDated`. */
export function cardsHtml(cards: Card[], words: Words, isDated = false): string {
  return `<ul class="cards">${cards.map((card) => cardHtml(card, words, isDated)).join('')}</ul>`;
}

function cardHtml(card: Card, words: Words, isDated: boolean): string {
  const { label, url, document, children = [] } = card;
  const isTalk = document?.kind === 'deck' || Boolean(document?.talk.event);
  const byline = document && (isTalk || isDated) ? bylineHtml(document) : '';
  const summary = document ? document.description : firstLabels(children);
  const cover = document?.coverPage;
  return [
    cover ? `<li class="talk">${coverHtml(cover, label)}` : '<li>',
    linkHtml(url, cover ? document.title : label, ' class="card-title"'),
    byline && `<p class="byline">${byline}</p>`,
    summary && summary !== label ? `<p>${escapeText(summary)}</p>` : '',
    `<p class="card-foot">${footOf(card, words).join(' ')}</p></li>`,
  ].join('');
}

/** The title stands below the cover, so the keyboard and screen readers pass the frame by. No script runs in it. */
function coverHtml(page: string, title: string): string {
  const still = 'sandbox="allow-same-origin" loading="lazy" tabindex="-1"';
  const frame = `<iframe title="${escapeAttribute(title)}" ${still} srcdoc="${escapeAttribute(page)}"></iframe>`;
  return `<div class="cover" aria-hidden="true" inert>${frame}</div>`;
}

/** Who, where and when, as HTML. A line breaks between these where it can. */
export function bylineHtml({ frontMatter, talk, language }: Document): string {
  const date = frontMatter.date && formatDate(frontMatter.date, language);
  const facts = [frontMatter.authors.join(', '), talk.event, date].flatMap((fact) => fact || []);
  return facts.map((fact) => `<span>${escapeText(fact)}</span>`).join(' · ');
}

function firstLabels(items: NavigationItem[]): string {
  const labels = items.slice(0, 3).map(({ label }) => label);
  if (items.length > 3) labels.push('…');
  return labels.join(' · ');
}

function footOf({ label, document, children = [] }: Card, { t }: Words): string[] {
  const parts: string[] = [];
  const addFact = (fact: string): number => parts.push(`<span>${escapeText(fact)}</span>`);
  const addLink = (url: string, words: string, name: string): number =>
    parts.push(linkHtml(url, words, ` aria-label="${escapeAttribute(name)}"`));
  const pages = children.flatMap(flatten).filter((item) => item.document ?? !item.children.length);
  if (children.length) addFact(t('pageCount', { count: pages.length }));
  if (!document) return parts;

  const { presentUrl, pdfUrl, talk } = document;
  if (presentUrl) addLink(presentUrl, t('present'), t('presentTitle', { title: label }));
  if (talk.recording) {
    const url = talk.recording.startsWith('#') ? document.url + talk.recording : talk.recording;
    addLink(url, t('recording'), `${t('recording')}: ${label}`);
  }
  if (pdfUrl) addLink(pdfUrl, 'PDF', `PDF: ${label}`);
  if (presentUrl) addFact(t('slideCount', { count: document.slides.length }));
  if (talk.duration) addFact(formatDuration(talk.duration, t));
  return parts;
}
