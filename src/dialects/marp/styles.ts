import type { Rule } from 'postcss';
import { rewriteCss } from '../../parse/css.ts';

/** What arranges a slide's content. In Marp that is the work of `section`; here, of the `.slide-body` inside it. */
const arranging =
  /^(display|grid(-[\w-]+)?|columns|column-[\w-]+|(row-)?gap|flex-(direction|flow|wrap)|(justify|align|place)-(content|items)|padding(-\w+)?)$/;
/** reveal.js places the slide itself. */
const placing = /^(position|top|left|(m(in|ax)-)?(width|height)|margin(-\w+)?)$/;
/** `section.lead` or `:root`, and a `>` after it that leads to the slide's content. */
const slideSelector = /(?<=^|\s)(?:section|:root)(?![\w-])([\w.#-]*)(\s*>(?!\s*\.slide-))?/g;

/** In Marp's style sheets a slide is `section` or `:root`, and `@import` names a theme. */
export function translateCss(css: string, scoped: boolean): string {
  const slide = scoped ? ':scope' : 'section';
  return rewriteCss(css, (sheet) => {
    sheet.walkAtRules(/^import(-theme)?$/, (rule) => void rule.remove());
    const rules: Rule[] = [];
    sheet.walkRules((rule) => void rules.push(rule));
    for (const rule of rules) {
      // The presentation has its own slide numbers.
      if (rule.toString().includes('data-marpit-pagination')) rule.remove();
      rule.selectors = rule.selectors.map((selector) =>
        selector
          .replace(/(?<=^|[\s>])(header|footer)(?![\w-])/g, '.slide-$1')
          .replace(
            slideSelector,
            (_, more: string, child?: string) => slide + more + (child ? ' > .slide-body >' : ''),
          ),
      );
      if (rule.selectors.every((selector) => /^(section|:scope)[\w.#-]*$/.test(selector))) moveInward(rule);
    }
  });
}

function moveInward(rule: Rule): void {
  const inner = rule.clone({ selector: '> .slide-body', nodes: [], raws: { before: ' ', between: ' ' } });
  for (const node of [...rule.nodes]) {
    if (node.type !== 'decl') continue;
    if (/^column(s|-count)$/.test(node.prop)) inner.prepend({ prop: 'display', value: 'block' });
    if (arranging.test(node.prop)) inner.append(node);
    else if (placing.test(node.prop)) node.remove();
  }
  if (inner.nodes.length) rule.append(inner);
}
