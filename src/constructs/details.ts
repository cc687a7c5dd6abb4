import type { Construct, Element } from '../plugin.ts';

/** `:::details[Title]`: folded on the page. */
export const details: Construct = {
  names: ['details'],
  page({ attributes, children, t }) {
    const [first, ...rest] = children;
    const label = first?.type === 'element' && first.data?.directiveLabel ? first : undefined;
    const title = label?.children ?? [{ type: 'text', value: attributes.title || t('details') }];
    const summary: Element = { type: 'element', tagName: 'summary', properties: {}, children: title };
    return {
      type: 'element',
      tagName: 'details',
      properties: { open: 'open' in attributes },
      children: [summary, ...(label ? rest : children)],
    };
  },
};
