import { isTrue } from '../../input/values.ts';
import { type Dialect, strength } from '../shared/dialects/dialect.ts';

/** A comment that holds a directive which only Marp has. */
const ownComment =
  /^\s*((_(class|paginate|header|footer|color|background[A-Z]\w+)|headingDivider|paginate): |theme: *(gaia|uncover)\b|fit\s*$)/;
const likelyComment = /^\s*(backgroundColor|backgroundImage): |^_(class|paginate|backgroundColor): /m;
/** `![bg right](a.png)` */
const background = /^!\[bg (left|right|cover|contain|fit|vertical|\d+%|\w+:)[^\]]*\]\(/gm;

export const marp: Dialect = {
  name: 'marp',
  aliases: ['marpit'],
  decksOnly: true,
  recognise(signs) {
    if (isTrue(signs.setting('marp'))) return strength.declared;
    if (signs.has('headingDivider')) return strength.configured;
    if (signs.inComment(ownComment)) return strength.certain;
    if (!signs.breaks.length) return strength.none;
    const theme = signs.theme;
    const hinted =
      signs.has('_class') ||
      signs.isRunBy('marp') ||
      /^(gaia|uncover)$/.test(theme) ||
      (theme === 'default' && /\b(lead|invert)\b/.test(signs.setting('class'))) ||
      (signs.has('paginate') && signs.has('theme', 'size', 'footer'));
    if (hinted) return strength.hinted;
    return signs.inProse(background) || signs.inComment(likelyComment) ? strength.likely : strength.none;
  },
  load: async () => (await import('./read.ts')).reader,
};
