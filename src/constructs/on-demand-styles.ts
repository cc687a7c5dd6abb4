// Styles that only the documents which use them carry. Each sheet in ./on-demand has the name of the class that needs it.
import { readFileSync } from 'node:fs';
import { packageFile } from '../installation.ts';

let sheets: Record<string, string> | undefined;

/** A `<style>` with the sheets that the HTML of a view needs. If it needs none, an empty text. */
export function stylesFor(html: string): string {
  sheets ??= JSON.parse(readFileSync(packageFile('lib/on-demand-styles.json'), 'utf8')) as Record<string, string>;
  const needed = Object.entries(sheets).filter(([className]) => usesClass(html, className));
  if (!needed.length) return '';
  return `<style>@layer lectern{${needed.map(([, css]) => css).join('')}}</style>`;
}

function usesClass(html: string, className: string): boolean {
  return html.includes(className) && new RegExp(` class="([^"]* )?${className}[ "]`).test(html);
}
