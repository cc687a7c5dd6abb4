import { originalTheme } from '../model/canvas-theme.ts';
import type { Document, Site } from './model.ts';

/** The theme that a presentation opens in. Without one, it is light or dark as the reader's system is. */
export function themeOf({ canvasTheme, frontMatter }: Document, { project }: Site): string | undefined {
  const siteTheme = canvasTheme?.isChosen ? undefined : project.config.theme;
  return frontMatter.theme ?? siteTheme ?? (canvasTheme && originalTheme);
}
