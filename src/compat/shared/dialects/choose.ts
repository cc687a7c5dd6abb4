import { isTrue, textValue } from '../../../input/values.ts';
import { adviceOnName } from '../../../problems/near-match.ts';
import { type Dialect, type Strength, strength } from './dialect.ts';
import { dialectNamed, dialects } from './index.ts';
import type { Signs } from './signs.ts';

const ownMarkup = /^(::slide\b|:{3,}(speaker|article|slides|steps|morph|columns)\b)/gm;

/**
 * The dialect of a document, unless it is in Lectern's own format. The file's own word counts first, then the command
 * line, then the signs of a tool.
 */
export function chooseDialect(signs: Signs): Dialect | undefined {
  const { context, facts } = signs;
  const { data, places } = context.head;
  const keyOf = (name: string): string => Object.keys(data).find((key) => key.toLowerCase() === name) ?? name;

  const typed = textValue(data[keyOf('dialect')]);
  if (typed?.toLowerCase() === 'lectern') return undefined;
  const named = dialectNamed(typed);
  if (named) return named;
  if (typed) {
    const message = `"${keyOf('dialect')}" in the front matter is "${typed.slice(0, 80)}", which is not known.`;
    const names = ['lectern', ...dialects.map(({ name }) => name)];
    context.report(places.get(keyOf('dialect')) ?? context.start, 'error', message, adviceOnName(typed, names));
  }

  const kind = textValue(data[keyOf('kind')]);
  const isArticle = /^(article|page)$/i.test(kind ?? '');
  const possible = dialects.filter(({ decksOnly }) => !decksOnly || !isArticle);
  if (facts.dialect) return possible.find((dialect) => dialect === dialectNamed(facts.dialect));

  const scored = possible.map((dialect) => ({ dialect, score: dialect.recognise(signs) }));
  const [best] = scored.sort((a, b) => b.score - a.score);
  if (!best || best.score <= strengthOfLectern(signs)) return undefined;
  if (best.score > strength.faint) return best.dialect;
  if (!kind && !facts.inDecks) {
    const { name } = best.dialect;
    const fix = `For a deck, pass --dialect ${name} or write "dialect: ${name}" in the front matter. For an article, write "kind: article".`;
    context.report(context.start, 'warning', `This file is read as an article, but may be a ${name} deck.`, fix);
  }
  return undefined;
}

/** How likely it is that the file is in Lectern's own format. */
function strengthOfLectern(signs: Signs): Strength {
  if (signs.has('marp') && !isTrue(signs.setting('marp'))) return strength.declared;
  return signs.inProse(ownMarkup) ? strength.native : strength.none;
}
