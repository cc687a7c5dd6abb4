import type { Directive } from '../model/parsed.ts';
import type { Terms } from '../model/term.ts';
import type { Context } from '../parse/context.ts';
import { suggest } from '../problems/near-match.ts';

/** Reports each attribute of a directive that is not among the known ones. */
export function reportUnknownAttributes(node: Directive, known: Terms, context: Context): void {
  const names = Object.keys(known);
  const directive = (node.form === 'leaf' ? '::' : ':::') + node.name;
  for (const key of Object.keys(node.attributes)) {
    if (names.includes(key)) continue;
    const fix = names.length ? suggest(key, names) : 'Remove it.';
    context.report(node, 'error', `${directive} has no attribute "${key}".`, fix, key);
  }
}

/** An attribute's value, without the backslashes that Prettier puts into what it takes for a paragraph. */
export const withoutEscapes = (value: string): string => value.replace(/\\([_*[\]#])/g, '$1');
