import { t } from '../../i18n/client.ts';
import { announce } from './dom.ts';
import { canvasTheme, remember } from './environment.ts';

const { dataset } = document.documentElement;
/** What to call each theme that is built in. One of the site's goes by its own name. */
const names: Record<string, string | undefined> = {
  original: canvasTheme?.label,
  light: t('light'),
  dark: t('dark'),
  contrast: t('highContrast'),
};

const systemTheme = (): string => (matchMedia('(prefers-color-scheme: dark)').matches ? 'dark' : 'light');

export const currentTheme = (): string => dataset.theme ?? systemTheme();

/** page/client/early/start.ts applies the stored choice. Coming back to the deck's own theme forgets it. */
export function setTheme(theme: string): void {
  dataset.theme = theme;
  remember('localStorage', 'slide-theme', theme === (dataset.ownTheme || systemTheme()) ? undefined : theme);
  document.dispatchEvent(new Event('themechanged'));
}

export function nextTheme(doc: Document): void {
  const themes = dataset.themes!.split(' ');
  const theme = themes[(themes.indexOf(currentTheme()) + 1) % themes.length]!;
  setTheme(theme);
  announce(doc, t('themeChosen', { theme: names[theme] ?? theme }));
}
