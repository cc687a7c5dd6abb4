import type { Origin } from '../locate.ts';

export interface Finding extends Origin {
  /** Whether it is in the document's own content, not in the frame around it. */
  inContent: boolean;
}

/** The nearest `data-source` at or above an element, or the comment in front of the component that wrote it. */
export function originOf(element: Element | null | undefined): Finding {
  const slide = element?.closest('.slides section[id], .prose > section.slide')?.id;
  const inContent = Boolean(element?.closest('.prose, .slides'));
  for (let current = element; current && inContent; current = current.parentElement) {
    const source = current.getAttribute('data-source');
    if (source) return { source, slide, inContent };
    for (let node = current.previousSibling; node; node = node.previousSibling)
      if (node instanceof Comment && node.data.startsWith('source '))
        return { source: node.data.slice('source '.length), slide, inContent };
  }
  return { slide, inContent };
}

/** The element that asked for an address. */
export function requesterOf(url: string): Finding | undefined {
  const names = ['src', 'href', 'poster', 'data', 'data-background-image'];
  const asks = (element: Element): boolean =>
    names.some((name) => URL.parse(element.getAttribute(name) ?? '', location.href)?.href.split('#')[0] === url);
  const element = [...document.querySelectorAll(`:is(${names.map((name) => `[${name}]`).join()}):not(a)`)].find(asks);
  return element && originOf(element);
}
