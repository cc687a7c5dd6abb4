import type { JavaSettings } from './java.ts';

export const dialects = ['lectern', 'marp', 'slidev', 'reveal'] as const;
export type Dialect = (typeof dialects)[number];

export const slideThemes = ['light', 'dark', 'contrast'] as const;
export type SlideTheme = (typeof slideThemes)[number];

export interface FrontMatter {
  title?: string;
  description?: string;
  kind?: 'article' | 'deck';
  dialect?: Dialect;
  /** As `YYYY-MM-DD`. */
  date?: string;
  authors: string[];
  tags: string[];
  order?: number;
  draft: boolean;
  lang?: string;
  present: boolean;
  theme?: SlideTheme;
  /** Paths are as the author wrote them, relative to the document. */
  java?: Partial<Omit<JavaSettings, 'repository'>>;
}
