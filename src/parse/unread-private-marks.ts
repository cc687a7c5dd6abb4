import type { SourceText } from './source-text.ts';
import { showsMarkdown, type Span } from './survey.ts';
import type { Expander } from './syntax.ts';

/** Matches a setting that hides its slide, its section or its block. */
const inProse = /\{[^{}\n]*\bvisibility=["']?hidden[^{}\n]*\}|^(hide|disabled): *true[ \t]*$|\{%-? *comment *-?%\}/gm;
const inComment = /^\s*\.slide:.*\bdata-visibility=["']?hidden/;
/** Matches the options that hide a code block, or some of its lines. */
const inFence = /^#\| *(include|echo): *false|^.{3,}\b(hidelines=|(include|echo) *= *FALSE)/m;

/** The marks of private text that Lectern's own format does not have. */
export function findUnreadPrivateMarks(source: SourceText): Span[] {
  const comments = source.raw('comment').filter(({ content }) => inComment.test(source.at(content)));
  const fences = inFence.test(source.text) ? source.survey.fences : [];
  const codeBlocks = fences.filter((fence) => !showsMarkdown(fence) && inFence.test(source.at(fence)));
  return [...source.find(inProse), ...comments, ...codeBlocks];
}

/**
 * For a site that reads no syntax but Lectern's. Its authors may still have marked text as private in a way that they
 * know from elsewhere, and that text must not be published in silence. Each such mark is an error, and is taken out.
 */
export const unreadPrivateMarks: Expander = (source, context) => {
  const marks = findUnreadPrivateMarks(source);
  for (const { start } of marks) {
    context.report(
      source.locate(start),
      'error',
      'Lectern does not read this mark here, so what it should hide would be published.',
      'Write ::slide{hidden}, :::speaker, a code block with "hidden", or a comment. If the config says "compat: false", you can also remove that.',
    );
  }
  return marks.map(({ start, end }) => ({ start, end, text: '' }));
};
