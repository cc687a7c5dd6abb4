import { mayBePrivate } from '../../parse/containers.ts';
import type { Expander } from './tool.ts';

/** Matches `:::tip` and a lone `:::`. */
const containerLine = /^[ \t]*(:{3,}) *([\w-]*)/gm;

/** In the documentation tools, the line that closes a container also ends a fence in it that its author left open. */
export const unclosedFences: Expander = (source, context) => {
  if (!source.text.includes(':::')) return [];
  const marks = source.find(containerLine);
  const unpaired = marks.reduce<typeof marks>(
    (open, mark) => (mark.groups[2] ? [...open, mark] : open.slice(0, -1)),
    [],
  );
  if (!unpaired.length || !context.inForeignSite()) return [];
  for (const fence of source.survey.fences) {
    const around = marks.findLast(({ start }) => start < fence.start);
    const [, colons, name] = around?.groups ?? [];
    if (!name || mayBePrivate(name)) continue;
    const code = source.at(fence);
    const closing = new RegExp(`^([ \\t]*)${colons}[ \\t]*$`, 'm').exec(code);
    const ticks = /[`~]{3,}/.exec(code)?.[0];
    // A fence that shows a whole container has the line that opens it too.
    if (!closing || !ticks || /^[ \t]*:{3,} *\w/m.test(code.slice(0, closing.index))) continue;
    const start = fence.start + closing.index;
    context.report(
      source.locate(fence.start),
      'warning',
      'This fence is never closed.',
      `End it with ${ticks} above the ${colons}.`,
    );
    return [{ start, end: start, text: `${closing[1]}${ticks}\n` }];
  }
  return [];
};
