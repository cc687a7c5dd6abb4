import { isRecord, recordsOf, textValue } from '../../input/values.ts';
import { type Content, element, text } from '../../model/tree.ts';
import type { Context } from '../../parse/context.ts';
import { plainText } from '../shared/inline.ts';

const wordsOf = (value: unknown): string => plainText(textValue(value) ?? '');

function link(label: unknown, target: unknown): Content {
  const href = textValue(target);
  return href ? element('a', { href }, [text(wordsOf(label))]) : text(wordsOf(label));
}

/** The home pages of VitePress and Starlight keep their text in the front matter, as `hero` and `features`. */
export function heroOf(context: Context): Content[] {
  const { hero, features, title } = context.head.data;
  const at = context.head.places.get('hero');
  if (!isRecord(hero) || !at) return [];
  const words = (value: unknown): Content[] => (wordsOf(value) ? [text(wordsOf(value))] : []);
  const actions = recordsOf(hero.actions).flatMap((action) => [text(' · '), link(action.text, action.link)]);
  const items = recordsOf(features).map((feature) =>
    element('li', {}, [
      element('strong', {}, [link(feature.title, feature.link)]),
      text(`: ${wordsOf(feature.details)}`),
    ]),
  );
  const blocks = [
    element('h1', {}, title ? [] : words(hero.name)),
    element('p', {}, words(hero.text)),
    element('p', {}, words(hero.tagline)),
    element('p', {}, actions.slice(1)),
    element('ul', {}, items),
  ];
  const position = context.positionAt(at);
  return blocks.filter((block) => block.children.length).map((block) => ({ ...block, position }));
}
