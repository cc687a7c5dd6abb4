/** Scrolls a list, and never the page, until its link is in sight. */
export function keepInSight(link: HTMLElement | null | undefined, list: HTMLElement | null): void {
  if (!link || !list) return;
  const top = link.getBoundingClientRect().top - list.getBoundingClientRect().top;
  if (top < 0 || top > list.clientHeight - 60) list.scrollTop += top - list.clientHeight / 2;
}

export const isAtEndOfPage = (): boolean => scrollY + innerHeight > document.documentElement.scrollHeight - 2;

/** Marks the section being read in the outline. */
export function followScroll(): void {
  const outline = document.querySelector<HTMLElement>('.outline');
  const links = [...(outline?.querySelectorAll('a') ?? [])];
  const targets = links.map((link) => document.getElementById(decodeURIComponent(link.hash.slice(1))));
  let current: HTMLElement | undefined;
  const update = (): void => {
    const top = (target: HTMLElement | null): number => target?.getBoundingClientRect().top ?? Infinity;
    let index = targets.findLastIndex((target) => top(target) < innerHeight / 4);
    // The last sections may be too short ever to reach the top.
    if (scrollY && isAtEndOfPage()) {
      const chosen = links.findIndex((link) => link.hash === location.hash);
      index = chosen >= index && chosen >= 0 ? chosen : links.length - 1;
    }
    if (links[index] === current) return;
    current?.removeAttribute('aria-current');
    current = links[index];
    current?.setAttribute('aria-current', 'true');
    keepInSight(current, outline);
  };
  addEventListener('scroll', update, { passive: true });
  addEventListener('hashchange', update);
  update();
}
