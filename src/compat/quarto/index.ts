import { type Dialect, strength } from '../shared/dialects/dialect.ts';
import { slideOptions } from './slide-options.ts';

/** Quarto's Markdown, and Pandoc's, which it builds on. */
export const quarto: Dialect = {
  name: 'quarto',
  aliases: ['pandoc'],
  recognise(signs) {
    if (/\.qmd$/i.test(signs.context.file)) return strength.declared;
    if (slideOptions(signs.context.head.data) || signs.has('slide-level')) return strength.configured;
    const isPandoc = signs.inProse(/^:{3,} *\{[.#][a-z]/gm);
    return isPandoc ? strength.likely : strength.none;
  },
  load: async () => (await import('./read.ts')).reader,
};
