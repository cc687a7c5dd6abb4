import type { Fence } from '../model/parsed.ts';
import type { Context } from './context.ts';
import { showsMarkdown } from './survey.ts';

/** Matches what ends a slide or starts a section. */
const divider = /^(---+\s*$|#{1,6} |::slide\b)/;

/**
 * Warns of a fence whose closing marks are missing, if it takes in more than its code. It runs to the end of the text,
 * or as far as the closing marks of a later fence.
 */
export function reportOpenFence(fence: Fence, marks: string, runsToEnd: boolean, context: Context): void {
  const lines = fence.lines.map(({ text }) => text);
  const opensFence = (line: string): boolean => line.startsWith(marks) && /^[`~]+[\w{][^`]*$/.test(line);
  // Code that shows Markdown may hold the start of a fence.
  const takesFence = !showsMarkdown(fence) && lines.some(opensFence);
  const takesSection = runsToEnd && lines.some((line) => divider.test(line));
  if (!takesFence && !takesSection) return;
  const message = 'This code block is never closed, so the text after it is shown as code.';
  const fix = `End it with a line of ${marks}. To show a code block inside it, use more marks around it.`;
  context.reportUnclosed(fence, message, fix);
}
