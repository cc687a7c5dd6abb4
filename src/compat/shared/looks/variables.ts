import { type Content, isElement, walk } from '../../../model/tree.ts';

/** The custom properties that Lectern's own styles read. */
const ours =
  /--(?:paper|panel|raised|rule|ink(?:-soft)?|accent(?:-deep)?|tint|brand|note|tip|caution|danger|radius|logo|font-(?:text|heading|code)|code-(?:keyword|string|comment|number|function|type|annotation|size)|fit|gap|box|inset|colour|scale)(?![\w-])(?=(\s*:)?)/g;

/**
 * A deck that declares a variable of the same name as one of ours means its own. This renames each such variable in
 * the slides' `style` attributes, and returns what does so in a sheet. One that the deck only reads stays ours.
 */
export function separateVariables(sheets: string[], nodes: Content[]): (css: string) => string {
  const styled: { style?: unknown }[] = [];
  walk(nodes, (node) => void (isElement(node) && node.properties.style && styled.push(node.properties)));
  const all = [...sheets, ...styled.map(({ style }) => String(style))].join('\n');
  const declared = new Set([...all.matchAll(ours)].filter(([, colon]) => colon).map(([name]) => name));
  const rename = (css: string): string =>
    css.replace(ours, (name) => (declared.has(name) ? `--deck${name.slice(1)}` : name));
  for (const properties of styled) properties.style = rename(String(properties.style));
  return rename;
}
