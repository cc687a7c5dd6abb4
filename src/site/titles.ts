import { escapeText } from '../model/escape.ts';
import { flatten } from './folder-tree.ts';
import type { Edition } from './model.ts';

/** A page that is marked as untitled is named as its sidebar names it, and a home page after the site. */
export function nameUntitled({ navigation, title }: Edition): void {
  for (const item of flatten(navigation)) {
    const { document } = item;
    if (!document?.isUntitled) continue;
    const name = item === navigation ? title : item.label;
    Object.assign(document, {
      title: name,
      isUntitled: false,
      heading: { ...document.heading, html: escapeText(name) },
    });
  }
}
