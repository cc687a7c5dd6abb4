import type { Repair } from '../syntax.ts';

/** An opening tag with a value in no quotes, such as `<a href=https://example.org>`. */
const tag = /<[a-z][\w-]*(?:\s+[\w:-]+(?:=(?:"[^"]*"|'[^']*'|[^\s"'=<>`{]+))?)+\s*\/?>/gi;
const value = /=(?:"[^"]*"|'[^']*'|([^\s>]+))/g;

/** HTML allows a slash in such a value, but Sätteri then takes the tag for text. */
export const bareValues: Repair = (source, { syntax }) =>
  (syntax.format === 'md' && /=[^\s"'>]*\/[^>]/.test(source.text) ? source.find(tag) : []).flatMap(
    ({ start, groups: [typed = ''] }) =>
      [...typed.matchAll(value)].flatMap(({ 1: bare, index }) => {
        const from = start + index + 1;
        return bare?.slice(0, -1).includes('/') ? { start: from, end: from + bare.length, text: `"${bare}"` } : [];
      }),
  );
