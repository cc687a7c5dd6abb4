import { t } from '../../i18n/client.ts';
import { announce } from './dom.ts';
import { remember } from './environment.ts';

const names = { light: t('light'), dark: t('dark'), contrast: t('highContrast') };
export type Theme = keyof typeof names;

const { dataset } = document.documentElement;
const systemTheme = (): Theme => (matchMedia('(prefers-color-scheme: dark)').matches ? 'dark' : 'light');

export const currentTheme = (): Theme => (dataset.theme as Theme | undefined) ?? systemTheme();

/** The script in Presentation.astro applies the stored choice. Coming back to the deck's own theme forgets it. */
export function setTheme(theme: Theme): void {
  dataset.theme = theme;
  remember('localStorage', 'slide-theme', theme === (dataset.ownTheme || systemTheme()) ? undefined : theme);
  document.dispatchEvent(new Event('themechanged'));
}

export function nextTheme(doc: Document): void {
  const themes = Object.keys(names) as Theme[];
  const theme = themes[(themes.indexOf(currentTheme()) + 1) % themes.length]!;
  setTheme(theme);
  announce(doc, t('themeChosen', { theme: names[theme] }));
}
