/** The number that a browser gives to an item: it counts on from the list's `start`, or from the last `value`. */
export function numberOf(item: HTMLLIElement, list: HTMLElement): number {
  const items = [...list.querySelectorAll<HTMLLIElement>(':scope > li')].filter(
    (each) => getComputedStyle(each).display !== 'none',
  );
  const isReversed = list.hasAttribute('reversed');
  let number = isReversed ? items.length : 1;
  if (list instanceof HTMLOListElement && list.hasAttribute('start')) number = list.start;
  for (const each of items) {
    if (each.hasAttribute('value')) number = each.value;
    if (each === item) break;
    number += isReversed ? -1 : 1;
  }
  return number;
}
