import { isTrue } from '../../../../input/values.ts';
import { type Dialect, strength } from '../dialect.ts';

const ownMarkup = /^(::slide\b|:{3,}(speaker|article|slides|steps|morph|columns)\b)/gm;

/** Lectern's own Markdown, with all that documentation tools add to it. */
export const lectern: Dialect = {
  name: 'lectern',
  recognise(signs) {
    if (signs.has('marp') && !isTrue(signs.setting('marp'))) return strength.declared;
    return signs.inProse(ownMarkup) ? strength.native : strength.none;
  },
  load: async () => (await import('./read.ts')).readerWith(),
};
