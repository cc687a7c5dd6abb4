/** The header's menus close like any other. Those of languages and versions keep the place on the page. */
export function tendSwitches(): void {
  for (const menu of document.querySelectorAll<HTMLDetailsElement>('.switch')) {
    menu.addEventListener('toggle', () => {
      if (menu.matches('.more')) return;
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
