const key = 'lectern-theme';

/** The head's inline script has applied the stored theme already. */
export function offerThemes(): void {
  const { dataset } = document.documentElement;
  const select = document.querySelector<HTMLSelectElement>('[data-theme-choice]');
  if (!select) return;
  select.value = dataset.theme ?? 'system';
  select.addEventListener('change', () => {
    if (select.value === 'system') delete dataset.theme;
    else dataset.theme = select.value;
    try {
      if (dataset.theme) localStorage.setItem(key, dataset.theme);
      else localStorage.removeItem(key);
    } catch {
      // Without storage, the choice holds for this page.
    }
  });
}
