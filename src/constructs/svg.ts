// Inline SVGs share one document, so their ids and style sheets would act on each other.
import type { Element } from 'hast';
import { classesOf, type Content, isElement, text, walk } from '../model/tree.ts';
import { rewriteCss } from '../parse/css.ts';
import { cssOf } from './styles.ts';

/** What the SVGs so far have used up. */
export interface SvgNames {
  prefix: string;
  count: number;
  taken: Set<string>;
}

export const svgNames = (prefix: string): SvgNames => ({ prefix, count: 0, taken: new Set() });

/** Makes each inline SVG of a document draw as it would alone. */
export function isolateSvgs(nodes: Content[], names = svgNames('lectern-svg')): void {
  const { taken } = names;
  walk(nodes, (svg) => {
    if (!isElement(svg, 'svg')) return true;
    const name = `${names.prefix}-${++names.count}`;
    const elements: Element[] = [];
    walk([svg], (node) => void (isElement(node) && elements.push(node)));
    const ids = elements.flatMap(({ properties }) => (properties.id ? String(properties.id) : []));
    const renamed = new Map(ids.filter((id) => taken.has(id)).map((id) => [id, `${id}-${name}`]));
    for (const id of ids) taken.add(id);
    if (renamed.size) for (const element of elements) renameIds(element, renamed);
    const sheets = elements.filter((element) => element.tagName === 'style');
    if (sheets.length) svg.properties.className = [...classesOf(svg), name];
    for (const sheet of sheets) sheet.children = [text(scopeCss(cssOf(sheet), name, renamed))];
    return false;
  });
}

const withIds = (value: string, pattern: RegExp, renamed: Map<string, string>): string =>
  value.replace(pattern, (id) => renamed.get(id) ?? id);

/** The id in `url(#id)`, or in an address that is only `#id`. */
const referredId = /(?<=url\(\s*["']?#|^#)[^\s"')]+/g;

function renameIds({ properties }: Element, renamed: Map<string, string>): void {
  for (const [key, value] of Object.entries(properties)) {
    if (key === 'id') properties.id = renamed.get(String(value)) ?? String(value);
    else if (key.startsWith('aria') && Array.isArray(value))
      properties[key] = value.map((id) => renamed.get(String(id)) ?? id);
    else if (typeof value === 'string' && (/href$/i.test(key) || value.includes('url(')))
      properties[key] = withIds(value, referredId, renamed);
  }
}

function scopeCss(css: string, className: string, renamed: Map<string, string>): string {
  return rewriteCss(css, (sheet) => {
    sheet.walkDecls((declaration) => {
      if (declaration.value.includes('url(')) declaration.value = withIds(declaration.value, referredId, renamed);
    });
    sheet.walkRules((rule) => {
      // A step of an animation is no selector, and a nested rule is confined by the one around it.
      if (rule.parent?.type === 'rule' || /^@\S*keyframes/.test(String(rule.parent))) return;
      const selector = withIds(rule.selector, /(?<=#)[\w-]+/g, renamed).replaceAll(':root', `.${className}`);
      rule.selector = `:where(.${className}, .${className} *):is(${selector})`;
    });
  });
}
