// Runs before the first paint, so that nobody sees the wrong theme or the layout that is meant for no JavaScript.
// It is a file, because a strict Content Security Policy blocks inline scripts.
const root = document.documentElement;
const { dataset } = root;

/** The reader's choice applies wherever the author has not set a theme. */
function applySiteTheme(): void {
  const chosen = localStorage.getItem('lectern-theme');
  if (chosen) dataset.theme ??= chosen;
}

/** A theme that the speaker chose during a talk replaces the deck's own, if this deck offers it. */
function applySlideTheme(): void {
  if (dataset.themes === undefined) return;
  dataset.ownTheme = dataset.theme ?? '';
  const chosen = JSON.parse(localStorage.getItem('lectern-slide-theme') ?? 'null') as string | null;
  if (chosen && dataset.themes.split(' ').includes(chosen)) dataset.theme = chosen;
}

root.classList.add('js');

// A project's own page has its own way to choose a theme.
const isOwnPage = document.currentScript?.hasAttribute('data-own-page');
for (const apply of isOwnPage ? [] : [applySiteTheme, applySlideTheme]) {
  try {
    apply();
  } catch {
    // The browser allows no storage, so nothing was chosen.
  }
}
