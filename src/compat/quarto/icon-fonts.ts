// The extensions that draw icons with a font, which they bring along.
import { join } from 'node:path';
import type { Element } from 'hast';
import { readSheet, resolveSheet } from '../shared/looks/sheets.ts';
import { type Content, element, isElement, walk } from '../../model/tree.ts';
import type { Context } from '../../parse/context.ts';
import { extensionFolder } from './project.ts';

declare module 'hast' {
  interface ElementData {
    /** The path of the sheet that draws an icon. */
    iconSheet?: string;
  }
}

/** By their shortcodes. */
const extensions = new Map(Object.entries({ fa: 'fontawesome', bi: 'bsicons', ai: 'academicons' }));

/** The icon of a shortcode such as `fa brands github`, if the project has its extension. */
export function fontIcon(shortcode: string, words: string[], context: Context): Element | undefined {
  const name = extensions.get(shortcode);
  const folder = name && extensionFolder(name, context);
  const sheets = folder
    ? ['all.min.css', 'all.css', 'bootstrap-icons.css'].map((each) => join(folder, 'assets/css', each))
    : [];
  const iconSheet = sheets.find((sheet) => context.files.exists(sheet));
  if (!iconSheet) return undefined;
  const family = shortcode === 'fa' ? `fa-${words.length > 1 ? words[0] : 'solid'}` : shortcode;
  const className = [family, `${shortcode}-${words.at(-1)}`];
  return { ...element('i', { className, ariaHidden: 'true' }), data: { iconSheet } };
}

/** The rules for the icons among some nodes. */
export function iconSheets(nodes: Content[], context: Context): string[] {
  const files = new Set<string>();
  walk(nodes, (node) => void (isElement(node) && node.data?.iconSheet && files.add(node.data.iconSheet)));
  return [...files].flatMap((file) => readSheet(file, context) ?? []).map((sheet) => resolveSheet(sheet, context));
}
