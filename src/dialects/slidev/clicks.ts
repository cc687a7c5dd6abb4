import type { Element } from 'hast';
import { isDirective } from '../../model/parsed.ts';
import { classesOf, type Content, isElement, walk } from '../../model/tree.ts';

/** Makes a fragment of each element of a slide that waits for a click. */
export function numberClicks(body: Content[]): void {
  const clicks: { node: Element; name: string; value: string }[] = [];
  let hasOtherSteps = false;
  walk(body, (node) => {
    hasOtherSteps ||=
      isDirective(node, 'steps', 'morph', 'tabs') || (node.type === 'fence' && Boolean(node.settings?.steps));
    if (!isElement(node)) return;
    const { dataClick, 'v-click': bare, ...properties } = node.properties;
    if (dataClick === undefined && bare === undefined) return;
    const [, name = '', value = ''] = /^(\S*) ?(.*)$/.exec(String(dataClick ?? 'v-click')) ?? [];
    node.properties = properties;
    clicks.push({ node, name, value });
  });
  // Without numbers, reveal.js steps through fragments in the order of the text.
  const isNumbered = !hasOtherSteps && clicks.some(({ name, value }) => value || name.startsWith('v-after'));

  let count = 0;
  for (const { node, name, value } of clicks) {
    const [, sign = '', number] = /^[\s['"]*([+-]?)(\d+)/.exec(value) ?? [];
    const absolute = number && !sign ? Number(number) : undefined;
    if (absolute === 0) continue;
    if (!absolute && !name.startsWith('v-after')) count += number ? Number(sign + number) : 1;
    if (!absolute && !count && isNumbered) continue;
    node.properties.className = [...classesOf(node), 'fragment', ...(name.includes('hide') ? ['fade-out'] : [])];
    if (isNumbered) node.properties.dataFragmentIndex = String(absolute ?? count);
  }
}
