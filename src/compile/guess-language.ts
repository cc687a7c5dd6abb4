import type { Section } from '../model/document.ts';

const scripts: [lang: string, letters: RegExp, share: number][] = [
  ['ja', /[\u3040-\u30FF]/g, 0.05],
  ['ko', /[\uAC00-\uD7A3]/g, 0.1],
  ['zh', /[\u4E00-\u9FFF]/g, 0.1],
  ['he', /[\u05D0-\u05EA]/g, 0.3],
  ['ar', /[\u0620-\u064A]/g, 0.3],
];

/** Fonts, line breaks and direction depend on the language, and some scripts give it away. */
export function guessLanguage(sections: Section[]): string | undefined {
  const opening = sections.slice(0, 20).map(({ heading, text }) => heading + text);
  const sample = opening.join('').slice(0, 5000);
  return scripts.find(([, letters, share]) => (sample.match(letters)?.length ?? 0) > sample.length * share)?.[0];
}
