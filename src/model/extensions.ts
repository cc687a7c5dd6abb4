import type { HastPluginInput, MdastPluginInput } from 'satteri';
import type { LanguageInput, ShikiTransformer, ThemeRegistrationAny } from 'shiki/core';

/** What a site's Astro config adds to the compiling of its documents. It holds functions, so it is no part of a job. */
export interface Extensions {
  plugins?: { mdast: MdastPluginInput[]; hast: HastPluginInput[] };
  shiki?: ShikiSettings;
}

/** The parts of Astro's `markdown.shikiConfig` that the user has set. */
export interface ShikiSettings {
  theme?: string | ThemeRegistrationAny;
  themes?: Record<string, string | ThemeRegistrationAny>;
  defaultColor?: string | false;
  langs?: (string | LanguageInput)[];
  langAlias?: Record<string, string>;
  transformers?: ShikiTransformer[];
}
