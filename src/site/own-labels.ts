import type { LabelOption } from '../config/navigation.ts';
import type { SiteConfig } from '../config/site.ts';

/** A label's text in a language. `de` also serves `de-AT`. */
export function translationOf(label: Record<string, string>, lang: string): string | undefined {
  const wanted = lang.toLowerCase();
  const [language] = wanted.split('-');
  const texts = new Map(Object.entries(label).map(([code, text]) => [code.toLowerCase(), text]));
  return texts.get(wanted) ?? texts.get(language ?? wanted);
}

/** A label's text in a language, else in the site's default language, else its first. */
export function labelIn(label: LabelOption, config: SiteConfig, lang?: string): string {
  if (typeof label === 'string') return label;
  const [defaultLang = config.lang ?? 'en'] = Object.keys(config.locales);
  const [first = ''] = Object.values(label);
  return translationOf(label, lang ?? defaultLang) ?? translationOf(label, defaultLang) ?? first;
}
