/** What arranges a slide's content. In Marp that is the work of `section`; here, of the `.slide-body` inside it. */
const arranging =
  /^\s*(display|grid(-[\w-]+)?|columns|column-[\w-]+|(row-)?gap|flex-(direction|flow|wrap)|(justify|align|place)-(content|items)|padding(-\w+)?)\s*:/;

/** reveal.js places the slide itself. */
const placing = /^\s*(position|top|left|(m(in|ax)-)?(width|height)|margin(-\w+)?)\s*:/;

/** In Marp's style sheets a slide is `section` or `:root`, and `@import` names a theme. */
export function translateCss(css: string, scoped: boolean): string {
  const slide = scoped ? ':scope' : 'section';
  return css
    .replace(/\/\*.*?(\*\/|$)/gs, '')
    .replace(/@import(-theme)?\s+(url\([^()]*\)|"[^"]*"|'[^']*')[^;\n]*;?/g, '')
    .replace(/(?<=^|[{}])([^{}]*)\{([^{}]*)\}/g, (_, written: string, declarations: string) => {
      // The presentation has its own slide numbers.
      if (declarations.includes('data-marpit-pagination')) return '';
      const selectors = written
        .replace(/(?<=^|[\s,>])(header|footer)(?![\w-])/g, '.slide-$1')
        .replace(
          /(?<=^|[\s,])(?:section|:root)(?![\w-])([\w.#-]*)(\s*>(?!\s*\.slide-))?/g,
          (_, more: string, child?: string) => (child ? `${slide}${more} > .slide-body >` : slide + more),
        );
      const isSlide = selectors.split(',').every((each) => /^\s*(section|:scope)[\w.#-]*\s*$/.test(each));
      return `${selectors}{${isSlide ? moveInward(declarations) : declarations}}`;
    });
}

function moveInward(declarations: string): string {
  const kept = declarations.split(';').filter((each) => !placing.test(each));
  const { inner, outer = [] } = Object.groupBy(kept, (each) => (arranging.test(each) ? 'inner' : 'outer'));
  if (!inner) return outer.join(';');
  const flow = inner.some((each) => /^\s*column(s|-count)/.test(each)) ? 'display: block;' : '';
  return `${outer.join(';')}; > .slide-body { ${flow}${inner.join(';')} }`;
}
