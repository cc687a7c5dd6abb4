// reveal.js's style sheet, without the parts of its interface that Lectern replaces or turns off.
import { transform } from 'lightningcss';

const unused =
  /^(controls|navigate-|resume-button|overview|jump-to-slide|r-overlay-(help|spinner|close|external)|reveal-scroll|scrollbar|hljs|roll$|cube$|page$|has-parallax)/;

/** On paper, this rule takes the padding from every slide with `!important`. styles/print.css stands in for it. */
const printedSlide = 'reveal-print reveal slides section';

const isPlainPrint = ([, second]) => second?.kind === 'not' && second.selectors[0][0].name === 'print-pdf';

const isUnused = (selector) =>
  isPlainPrint(selector) ||
  selector.some(({ type, name }) => type === 'class' && unused.test(name)) ||
  selector.flatMap(({ name }) => name ?? []).join(' ') === `html ${printedSlide}`;

export function trimRevealCss(css) {
  const visitor = {
    Rule: {
      style: ({ value }) => (value.selectors.every(isUnused) ? [] : undefined),
      keyframes: ({ value }) => (value.name.value.startsWith('bounce-') ? [] : undefined),
    },
  };
  return transform({ filename: 'reveal.css', code: Buffer.from(css), minify: true, visitor }).code.toString();
}
