import { columnsOf } from '../code/columns.ts';
import { type Content, isBlank, oneLine, textOf } from '../model/tree.ts';

/** The type size, in pixels, of the first block of a slide with `layout=fact`. The shorter it is, the larger. */
export function factSize(body: Content[]): number {
  const fact = body.find((node) => !isBlank(node));
  const columns = fact ? columnsOf(oneLine(textOf(fact))) : 0;
  if (columns > 60) return 64;
  if (columns > 18) return 88;
  const onOneLine = Math.floor(1750 / columns);
  return Math.min(260, onOneLine);
}
