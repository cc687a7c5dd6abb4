import { isRecord, recordsOf, textValue } from '../../../input/values.ts';
import { type Content, element, text } from '../../../model/tree.ts';
import type { Context } from '../../../parse/context.ts';
import { plainText } from '../syntax/inline.ts';
import { cardOf, cardsOf } from './common-components.ts';

const wordsOf = (value: unknown): string =>
  plainText((textValue(value) ?? '').replace(/<\/?(i|b|em|strong|span|code|a)\b[^<>]*>/g, ''));

const words = (value: unknown): Content[] => (wordsOf(value) ? [text(wordsOf(value))] : []);

/** `image` is a path, or holds one as `src` or `file`, or one for each colour scheme. */
function picturesOf(image: unknown): Content[] {
  const { src, file, light, dark, alt }: Record<string, unknown> = isRecord(image) ? image : { src: image };
  const picture = (path: unknown, ...className: string[]): Content[] =>
    textValue(path) ? [element('img', { src: textValue(path), alt: textValue(alt) ?? '', className })] : [];
  return light && dark ? [...picture(light, 'light-only'), ...picture(dark, 'dark-only')] : picture(src || file);
}

/** The home pages of VitePress and Starlight keep their text in the front matter, as `hero` and `features`. */
export function heroOf(context: Context): Content[] {
  const { hero, features, title, description } = context.head.data;
  const at = context.head.places.get('hero');
  if (!isRecord(hero) || !at) return [];
  const buttons = recordsOf(hero.actions)
    .filter((action) => wordsOf(action.text) && textValue(action.link))
    .flatMap((action) => [
      element('a', { className: ['button'], href: textValue(action.link) }, words(action.text)),
      text(' '),
    ]);
  const cards = recordsOf(features).map((feature) =>
    cardOf(wordsOf(feature.title), textValue(feature.link), words(feature.details)),
  );
  // The page shows its description already.
  const lines = [hero.text, hero.tagline].filter((line) => wordsOf(line) !== wordsOf(description));
  const blocks = [
    element('h1', {}, title ? [] : words(hero.name ?? hero.title)),
    element('p', { className: ['hero-picture'] }, picturesOf(hero.image)),
    ...lines.map((line) => element('p', { className: ['description'] }, words(line))),
    element('p', { className: ['actions'] }, buttons),
  ].filter((block) => block.children.length);
  const position = context.positionAt(at);
  return [...blocks, ...(cards.length ? [cardsOf(cards)] : [])].map((block) => ({ ...block, position }));
}
