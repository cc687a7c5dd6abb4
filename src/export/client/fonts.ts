import { rangeTest } from '../../model/unicode-range.ts';

export interface FontUse {
  url: string;
  family: string;
  style: string;
  weight: number;
  range: string;
  text: string;
}

const valueOf = (rule: CSSFontFaceRule, name: string): string => rule.style.getPropertyValue(name);
const unquoted = (name: string): string => name.trim().replace(/^["']|["']$/g, '');

/** The rules of the variable fonts that come with the theme. */
function variableFaces(): CSSFontFaceRule[] {
  return [...document.styleSheets]
    .filter(({ href }) => href?.startsWith(location.origin) && href.includes('/_lectern/present-'))
    .flatMap((sheet) => [...sheet.cssRules])
    .filter((rule) => rule instanceof CSSFontFaceRule)
    .filter((rule) => valueOf(rule, 'font-weight').includes(' '));
}

/** Each file of a variable font, once for each weight that the sheets set text in. */
export function variableFontsInUse(): FontUse[] {
  const weights = new Map<string, Set<number>>();
  const characters = new Set(Array.from({ length: 95 }, (_, index) => String.fromCharCode(32 + index)));
  const visit = (root: ParentNode): void => {
    for (const element of root.querySelectorAll('*')) {
      if (element.shadowRoot) visit(element.shadowRoot);
      let text = '';
      for (const child of element.childNodes) if (child instanceof Text) text += child.data;
      for (const pseudo of [null, '::before', '::after']) {
        const { content, fontFamily, fontStyle, fontWeight } = getComputedStyle(element, pseudo);
        if (pseudo && content === 'none') continue;
        const shown = pseudo ? content : text;
        for (const character of shown + shown.toUpperCase() + shown.toLowerCase()) characters.add(character);
        for (const family of fontFamily.split(',')) {
          const key = `${unquoted(family)} ${fontStyle === 'normal' ? 'normal' : 'italic'}`;
          weights.set(key, (weights.get(key) ?? new Set<number>()).add(Number(fontWeight)));
        }
      }
    }
  };
  visit(document.body);
  // The browser adds these itself: bullets, quotation marks and hyphens.
  for (const character of '•◦▪“”‘’‐…') characters.add(character);

  const faces = variableFaces();
  return faces.flatMap((rule) => {
    const [family, style, range] = ['font-family', 'font-style', 'unicode-range'].map((name) => valueOf(rule, name));
    const text = [...characters].filter(rangeTest(range!)).join('');
    const hasItalic = faces.some(
      (other) => valueOf(other, 'font-family') === family && valueOf(other, 'font-style') === 'italic',
    );
    // Without an italic, the browser slants the upright font.
    const styles = hasItalic ? [style] : ['normal', 'italic'];
    const used = new Set(styles.flatMap((each) => [...(weights.get(`${unquoted(family!)} ${each}`) ?? [])]));
    const url = new URL(/url\("(.*?)"\)/.exec(valueOf(rule, 'src'))![1]!, rule.parentStyleSheet!.href!).href;
    return text
      ? [...used].map((weight) => ({ url, family: family!, style: style!, weight, range: range!, text }))
      : [];
  });
}

/** Leaves the static fonts, which have been added under the same names, to set the text. */
export async function dropVariableFonts(): Promise<void> {
  for (const rule of variableFaces()) {
    const sheet = rule.parentStyleSheet!;
    sheet.deleteRule([...sheet.cssRules].indexOf(rule));
  }
  document.body.getBoundingClientRect();
  await document.fonts.ready;
}
