// Marp's settings, which it calls directives. They stand in the front matter or in comments.
import { dedent, outdent } from '../../input/lines.ts';
import { textValue, wordsOf } from '../../input/values.ts';
import { parseYaml } from '../../input/yaml-block.ts';
import type { SourceText } from '../../parse/source-text.ts';
import type { RawSpan } from '../../parse/survey.ts';
import { type ForeignSlide, knownTransition } from '../shared/syntax/slides.ts';
import type { Image } from './images.ts';

export type Directives = Record<string, unknown>;

const globalNames = 'marp|theme|style|headingDivider|size|math|lang|title|description|author|image|keywords|url';
const localNames = 'paginate|header|footer|class|color|transition|background(?:Color|Image|Position|Repeat|Size)';
const directiveLine = new RegExp(`^[ \\t]*(?:\\$?(?:${globalNames})|_?(?:${localNames})) *:`, 'm');

/** Whether a directive concerns the whole deck. */
export const isGlobal = (name: string): boolean => globalNames.split('|').includes(name);

/** The directives in a comment. A comment without any is a note. */
export function directivesIn(comment: RawSpan, source: SourceText): Directives {
  const [first, ...rest] = source.slice(comment.content);
  if (!first || !directiveLine.test(source.at(comment.content))) return {};
  const opensBlock = /[|>]-?\s*$/.test(first.text);
  const opening = { ...first, text: outdent(first, Infinity).text.replace(/^\$/, '') };
  return parseYaml([opening, ...(opensBlock ? rest : dedent(rest))]).data;
}

/** The directives for one slide: those that last, under those with an underscore, which are for this slide alone. */
export function directivesFor(own: Directives, inherited: Directives): Directives {
  const spot = Object.entries(own).flatMap(([key, value]) =>
    key.startsWith('_') ? [[key.slice(1), value] as const] : [],
  );
  return { ...inherited, ...Object.fromEntries(spot) };
}

/** The frames draw a slide. These settings let Lectern's look choose its layout and the colour of its text. */
export function settingsOf(directives: Directives, backgrounds: Image[]): ForeignSlide['settings'] {
  const [only, ...others] = backgrounds;
  const fills = only && !others.length && !only.side && !only.filters.length;
  return {
    class: wordsOf(directives.class).join(' '),
    background: fills ? only.url : undefined,
    'background-color': textValue(directives.backgroundColor),
    transition: knownTransition(directives.transition),
  };
}
