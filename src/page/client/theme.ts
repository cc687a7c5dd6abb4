const key = 'lectern-theme';

/** A `<picture>` asks the system for the colour scheme, which the reader may have overruled. */
function matchPictures(theme: string | undefined): void {
  for (const source of document.querySelectorAll<HTMLSourceElement>(
    'source[media*=prefers-color-scheme], source[data-media]',
  )) {
    const written = (source.dataset.media ??= source.media);
    const chosen = written.includes(theme ?? '') ? 'all' : 'not all';
    source.media = theme ? chosen : written;
  }
}

/** early/start.ts has applied the stored theme already. */
export function offerThemes(): void {
  const { dataset } = document.documentElement;
  const select = document.querySelector<HTMLSelectElement>('[data-theme-choice]');
  matchPictures(dataset.theme);
  if (!select) return;
  select.value = dataset.theme ?? 'system';
  select.addEventListener('change', () => {
    if (select.value === 'system') delete dataset.theme;
    else dataset.theme = select.value;
    matchPictures(dataset.theme);
    try {
      if (dataset.theme) localStorage.setItem(key, dataset.theme);
      else localStorage.removeItem(key);
    } catch {
      // Without storage, the choice holds for this page.
    }
  });
}
