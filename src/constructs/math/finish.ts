// Temml leaves equation numbers to CSS counters, which skip the slides that are not shown, and references to a script.
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { type Content, element, type Markup, text, walk } from '../../model/tree.ts';
import { rewriteCss } from '../../parse/css.ts';

function formulasIn(nodes: Content[]): Markup[] {
  const formulas: Markup[] = [];
  walk(nodes, (node) => void (node.type === 'markup' && node.html.includes('<math alttext=') && formulas.push(node)));
  return formulas;
}

/** A row with a label, the place for a number, or a number from `\tag`. */
const numberPart = /<mtr id="([^"]*)"|<span class="tml-eqn"><\/span>|<mtext class="tml-tag">([^<]*)/g;
const reference = /<a href='#([^']*)' class="tml-ref( tml-eqref)?"><\/a>/g;

/** Numbers the equations of a document, and fills in each `\ref` and `\eqref`. */
export function numberEquations(nodes: Content[]): void {
  const formulas = formulasIn(nodes);
  const numbers = new Map<string, string>();
  let count = 0;
  for (const formula of formulas) {
    let label = '';
    formula.html = formula.html.replace(numberPart, (found, id?: string, tag?: string) => {
      if (id !== undefined) {
        label = id;
        return found;
      }
      numbers.set(label, tag?.replace(/^\((.*)\)$/, '$1') ?? String(++count));
      label = '';
      return tag === undefined ? `(${count})` : found;
    });
  }
  for (const formula of formulas) {
    formula.html = formula.html.replace(reference, (_, label: string, inBrackets?: string) => {
      const number = numbers.get(label) ?? '??';
      return `<mtext>${inBrackets ? `(${number})` : number}</mtext>`;
    });
  }
}

let temmlCss: string | undefined;

/** The rules of Temml's style sheet that these formulas need. Without them, Chromium draws no `\overline`. */
export function mathSheet(nodes: Content[]): Content[] {
  const html = formulasIn(nodes)
    .map((formula) => formula.html)
    .join('');
  if (!html) return [];
  temmlCss ??= readFileSync(createRequire(import.meta.url).resolve('temml/dist/Temml-Local.css'), 'utf8');
  const isUsed = (selector: string): boolean =>
    selector !== 'body' && (selector.match(/(?<=\.)[\w-]+|^m[a-z]+/g) ?? []).every((name) => html.includes(name));
  const css = rewriteCss(temmlCss, (sheet) => {
    // The fonts are the site's.
    sheet.walkAtRules('font-face', (rule) => void rule.remove());
    sheet.walkDecls('font-family', (declaration) => void declaration.remove());
    sheet.walkRules((rule) => void ((!rule.nodes.length || !rule.selectors.some(isUsed)) && rule.remove()));
    sheet.walkAtRules((rule) => void (!rule.nodes?.length && rule.remove()));
  });
  return [element('style', {}, [text(css.replace(/\s+/g, ' '))])];
}
