import { mayBePrivate } from '../../../parse/containers.ts';
import { showsMarkdown } from '../../../parse/survey.ts';
import type { Expander } from '../../../parse/syntax.ts';
import { isInToolSite } from '../origin.ts';

/** Matches `:::tip` and a lone `:::`. */
const containerLine = /^[ \t]*(:{3,}) *([\w-]*)/gm;

/** In the documentation tools, the line that closes a container also ends a fence in it that its author left open. */
export const unclosedFences: Expander = (source, context, expand) => {
  const marks = source.text.includes(':::') ? source.find(containerLine) : [];
  for (const fence of marks.length ? source.survey.fences : []) {
    const [, colons, name] = marks.findLast(({ start }) => start < fence.start)?.groups ?? [];
    if (!name || mayBePrivate(name) || showsMarkdown(fence)) continue;
    const code = source.at(fence);
    // A fence that shows a whole container has the line that opens it first.
    const [closing] = code.matchAll(containerLine);
    const ticks = /[`~]{3,}/.exec(code)?.[0];
    if (!closing || closing[1] !== colons || closing[2] || !ticks || !isInToolSite(context)) continue;
    const fix = `End it with ${ticks} above the ${colons}.`;
    context.report(source.locate(fence.start), 'warning', 'This code block is never closed.', fix);

    // What follows was taken for code, and has to be looked at again.
    const rest = { start: fence.start + closing.index, end: source.text.length };
    const lines = source.slice(rest);
    const added = { text: closing[0].replace(/:.*/, ticks), location: source.locate(rest.start) };
    return [{ ...rest, text: [added, ...lines.slice(0, 1), ...expand(lines.slice(1))] }];
  }
  return [];
};
