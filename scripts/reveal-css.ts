// reveal.js's style sheet, without the parts of its interface that Lectern replaces or turns off.
import { type CustomAtRules, type Selector, transform, type Visitor } from 'lightningcss';

const unused =
  /^(controls|navigate-|resume-button|overview|jump-to-slide|r-overlay-(help|spinner|close|external)|reveal-scroll|scrollbar|hljs|roll$|cube$|page$|has-parallax)/;

/** On paper, this rule takes the padding from every slide with `!important`. styles/print.css stands in for it. */
const printedSlide = 'reveal-print reveal slides section';

const namesIn = (selector: Selector): string =>
  selector.flatMap((part) => ('name' in part ? [part.name] : [])).join(' ');

/** Such as `html:not(.print-pdf) .reveal`. */
const isPlainPrint = ([, second]: Selector): boolean =>
  second?.type === 'pseudo-class' && second.kind === 'not' && namesIn(second.selectors.flat()) === 'print-pdf';

const isUnused = (selector: Selector): boolean =>
  isPlainPrint(selector) ||
  selector.some((part) => part.type === 'class' && unused.test(part.name)) ||
  namesIn(selector) === `html ${printedSlide}`;

export function trimRevealCss(css: string): string {
  const visitor: Visitor<CustomAtRules> = {
    Rule: {
      style: ({ value }) => (value.selectors.every(isUnused) ? [] : undefined),
      keyframes: ({ value }) => (value.name.value.startsWith('bounce-') ? [] : undefined),
    },
  };
  return transform({ filename: 'reveal.css', code: Buffer.from(css), minify: true, visitor }).code.toString();
}

/** The parts that a site's own options can turn on: the arrows, the scroll view and a parallax background. */
const optional = /^(controls|navigate-|reveal-scroll|scrollbar|has-parallax)/;

/** The rules of those parts, which `trimRevealCss` leaves out. */
export function optionalRevealCss(css: string): string {
  const isOptional = (selector: Selector): boolean =>
    !isPlainPrint(selector) && selector.some((part) => part.type === 'class' && optional.test(part.name));
  const visitor: Visitor<CustomAtRules> = {
    Rule: {
      style: ({ value }) => (value.selectors.every(isUnused) && value.selectors.some(isOptional) ? undefined : []),
      keyframes: ({ value }) => (value.name.value.startsWith('bounce-') ? undefined : []),
    },
  };
  return transform({ filename: 'reveal.css', code: Buffer.from(css), minify: true, visitor }).code.toString();
}
