// The fonts of the built-in themes come with Lectern, so that they are there offline and in exports.
import { referenceMark } from '../../../model/document.ts';
import { rangeTest } from '../../../model/unicode-range.ts';
import type { Context } from '../../../parse/context.ts';
import { packaged } from './packaged.ts';

export interface Face {
  family: string;
  file: string;
  weight: string;
  style: string;
  range?: string | undefined;
}

export const isPackaged = (family: string): boolean => packaged<Face[]>('fonts').some((face) => face.family === family);

/** The `@font-face` rules for the fonts that `css` names and `text` needs. */
export function fontFaces(css: string, text: string, context: Context): string {
  const characters = [...new Set(`a${text}`)];
  const needed = packaged<Face[]>('fonts').filter(
    ({ family, range }) => css.includes(family) && (!range || characters.some(rangeTest(range))),
  );
  const rules = needed.map(({ family, file, weight, style, range }) => {
    const index = context.references.push({ kind: 'packaged', url: `lib/looks/${file}`, location: context.start }) - 1;
    const descriptors = `font-weight:${weight};font-style:${style}${range ? `;unicode-range:${range}` : ''}`;
    return `@font-face{font-family:"${family}";src:url("${referenceMark(index)}");${descriptors}}`;
  });
  return rules.join('');
}

/** Whether a sheet on another server, such as `…/css?family=Lato:400|PT+Mono`, has only fonts that come with Lectern. */
export function hasOnlyPackagedFonts(url: string): boolean {
  const lists = URL.parse(url, 'https://fonts.invalid')?.searchParams.getAll('family') ?? [];
  return (
    lists.length > 0 && lists.flatMap((list) => list.split('|')).every((each) => isPackaged(each.split(':')[0] ?? ''))
  );
}
