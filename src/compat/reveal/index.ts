import { basename } from 'node:path';
import { type Dialect, type Strength, strength } from '../shared/dialects/dialect.ts';
import type { Signs } from '../shared/dialects/signs.ts';

const themes = /^(black|white|league|beige|night|serif|simple|solarized|moon|dracula|sky|blood)$/;
/** `java [1|2-3]` */
const lineSteps = /\w *\[[\d:, -]*\|[\d,| -]*\]/;

/** reveal.js's Markdown plugin, and reveal-md. */
export const reveal: Dialect = {
  name: 'reveal',
  aliases: ['reveal-md', 'reveal.js', 'revealjs'],
  decksOnly: true,
  recognise,
  load: async () => (await import('./read.ts')).reader,
};

function recognise(signs: Signs): Strength {
  if (signs.has('revealOptions', 'verticalSeparator', 'notesSeparator')) return strength.configured;
  const separator = signs.setting('separator');
  if (separator.length > 2 && (signs.breaks.length || /<!--|\\n|^\^/.test(separator))) return strength.configured;
  if (signs.inComment(/^\s*\.(slide|element):\s*[\w-]+/)) return strength.certain;
  if (!signs.breaks.length) return strength.none;

  const isProject = signs.beside('reveal-md.json') || signs.beside('reveal.json');
  if (signs.has('highlightTheme', 'customTheme') || (isProject && !/^readme\./i.test(basename(signs.context.file))))
    return strength.hinted;
  if (signs.isRunBy('reveal-md')) return strength.hinted;
  // Articles have themes of these names too.
  const isThemed = themes.test(signs.theme) && !signs.has('layout');
  if (isThemed && signs.looksLikeSlides) return strength.hinted;
  if (signs.onFence(lineSteps) || signs.inProse(/^<aside class=["']notes["']/gm)) return strength.likely;
  const hasStacks = signs.inProse(/^---$/gm) && signs.inProse(/^----$/gm);
  const hasNotes = signs.source.find(/^Notes?:/gm).length > 1;
  const isNamed = /^(slides?|talk|presentation|deck)\./i.test(basename(signs.context.file));
  return signs.breaks.length > 1 && (isThemed || ((hasStacks || hasNotes || isNamed) && signs.looksLikeSlides))
    ? strength.faint
    : strength.none;
}
