// The words and styles of rehearsal as a module, which only the speaker window loads.
import { readFileSync } from 'node:fs';
import { Features, transform } from 'lightningcss';
import type { Plugin } from 'rolldown';
import { rehearsal } from '../src/i18n/languages/en.ts';
import { languages } from '../src/i18n/words.ts';

const name = 'virtual:lectern/rehearsal';

function styles(): string {
  const code = readFileSync(new URL('../src/present/styles/rehearsal.css', import.meta.url));
  return transform({ filename: 'rehearsal.css', code, minify: true, include: Features.Nesting }).code.toString();
}

function wordsByLanguage(): Record<string, object> {
  const words: Record<string, object> = {};
  for (const [lang, labels] of Object.entries(languages))
    words[lang] = Object.fromEntries(Object.entries(labels).filter(([key]) => key in rehearsal));
  return words;
}

/** An exported deck holds a font for each letter in its script, so letters outside ASCII are written as escapes. */
function asciiJson(value: unknown): string {
  const escape = (letter: string): string => `\\u${letter.charCodeAt(0).toString(16).padStart(4, '0')}`;
  return JSON.stringify(value).replace(/[^ -~]/g, escape);
}

export const rehearsalSource: Plugin = {
  name: 'rehearsal-source',
  resolveId: (id) => (id === name ? `\0${name}` : null),
  load(id) {
    if (id !== `\0${name}`) return null;
    const css = JSON.stringify(styles());
    const words = JSON.stringify(asciiJson(wordsByLanguage()));
    return `export const css = ${css};\nexport const words = JSON.parse(${words});`;
  },
};
