import { numberOf } from './list-number.ts';

const valuesOf = (style: CSSStyleDeclaration): [string, string][] =>
  [...style].map((name) => [name, style.getPropertyValue(name)]);

/** Turns the `::before` and `::after` of a slide into elements, which can be measured. `codeOf` reads those of code. */
export function makePseudoElementsReal(slide: Element): void {
  const counters = new Map<string, number>();
  const count = ({ counterReset, counterIncrement }: CSSStyleDeclaration): void => {
    for (const [, name, value] of counterReset.matchAll(/(\S+) (-?\d+)/g)) counters.set(name!, Number(value));
    for (const [, name, value] of counterIncrement.matchAll(/(\S+) (-?\d+)/g))
      counters.set(name!, (counters.get(name!) ?? 0) + Number(value));
  };
  const textOf = (content: string): string =>
    [...content.split(/(?<=[")]) \/ /)[0]!.matchAll(/"((?:[^"\\]|\\.)*)"|counter\(([\w-]+)/g)]
      .map(([, text, counter]) => text?.replace(/\\(["\\])/g, '$1') ?? counters.get(counter!) ?? '')
      .join('');

  const elements = [slide, ...slide.querySelectorAll(':not(.line, svg *, math *, .trace-picture *)')];
  const changes = elements.flatMap((element) => {
    count(getComputedStyle(element));
    if (element instanceof HTMLLIElement) counters.set('list-item', numberOf(element, element.parentElement!));
    return (['before', 'after'] as const).flatMap((place) => {
      const style = getComputedStyle(element, `::${place}`);
      if (!/^("|counter\()/.test(style.content)) return [];
      count(style);
      const span = Object.assign(document.createElement('span'), { textContent: textOf(style.content) });
      for (const [name, value] of valuesOf(style)) if (name !== 'content') span.style.setProperty(name, value);
      if (style.display === 'inline' && parseFloat(style.marginInlineStart)) span.prepend(' ');
      return [{ element, place, span }];
    });
  });

  // A new child changes what `:first-child` and its like match, so its siblings are held to how they looked.
  const siblings = changes
    .flatMap(({ element }) => [...element.children] as HTMLElement[])
    .map((sibling) => ({ sibling, before: valuesOf(getComputedStyle(sibling)) }));
  for (const { element, place, span } of changes) {
    element.setAttribute(`data-lectern-${place}`, '');
    if (place === 'before') element.prepend(span);
    else element.append(span);
  }
  for (const { sibling, before } of siblings) {
    const now = getComputedStyle(sibling);
    const changed = before.filter(([name, value]) => now.getPropertyValue(name) !== value);
    for (const [name, value] of changed) sibling.style.setProperty(name, value);
  }
}
