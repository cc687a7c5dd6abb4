/** The menus of languages and versions keep the place on the page, and close like any other menu. */
export function tendSwitches(): void {
  for (const menu of document.querySelectorAll<HTMLDetailsElement>('.switch')) {
    menu.addEventListener('toggle', () => {
      for (const link of menu.querySelectorAll('a')) link.hash = location.hash;
    });
    menu.addEventListener('keydown', ({ key }) => {
      if (key !== 'Escape') return;
      menu.open = false;
      menu.querySelector('summary')?.focus();
    });
    addEventListener('click', ({ target }) => {
      if (!menu.contains(target as Node)) menu.open = false;
    });
  }
}
