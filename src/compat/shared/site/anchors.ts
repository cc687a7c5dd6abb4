import { slug } from 'github-slugger';
import { escapeAttribute } from '../../../model/escape.ts';
import { digestOf, lazyHtml } from '../../../model/html.ts';
import type { Document } from '../../../site/model.ts';
import type { ToolPlan } from './tool.ts';

/** Where another tool gave a heading a different id, makes that one lead to the heading too. */
export function addToolAnchors(document: Document, { idOf, separator }: NonNullable<ToolPlan['anchors']>): void {
  const taken = new Set([...document.ids.page, ...document.ids.slides]);
  const counts = new Map<string, number>();
  const theirs = new Map<string, string>();
  for (const { slug: id, text } of [{ slug: document.heading.id, text: document.title }, ...document.headings]) {
    const isAuthorsOwn = !id.includes(slug(text.trim()));
    if (!id || isAuthorsOwn) continue;
    const plain = idOf(text.trim());
    const count = counts.get(plain) ?? 0;
    counts.set(plain, count + 1);
    const anchor = count ? `${plain}${separator}${count}` : plain;
    if (anchor && !taken.has(anchor)) theirs.set(id, anchor);
    taken.add(anchor);
  }
  if (!theirs.size) return;

  const marker = (id: string): string => {
    const anchor = theirs.get(id);
    return anchor ? `<span id="${escapeAttribute(anchor)}"></span>` : '';
  };
  /** Matches a tag with an id, like `<h2 id="tea">`. */
  const tagWithId = /<(?:h[1-6]|section)\b[^>]*? id="([^"]*)"[^>]*>/g;
  const { html } = document;
  document.html = lazyHtml(digestOf(html) + JSON.stringify([...theirs]), (view) =>
    view === 'page' ? html.page.replace(tagWithId, (tag, id: string) => tag + marker(id)) : html.slides,
  );
  document.heading = { ...document.heading, html: marker(document.heading.id) + document.heading.html };
  document.aliases = { ...Object.fromEntries([...theirs].map(([id, anchor]) => [anchor, id])), ...document.aliases };
}
