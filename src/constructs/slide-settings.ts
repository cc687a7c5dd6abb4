import { parseDuration } from '../model/duration.ts';
import type { Directive } from '../model/parsed.ts';
import type { Terms } from '../model/term.ts';
import { construct } from '../model/tree.ts';
import type { Context } from '../parse/context.ts';
import { adviceOnName } from '../problems/near-match.ts';
import { withoutEscapes } from './attributes.ts';
import { type ConstructType, isStrict } from './construct.ts';

const attributes: Terms = {
  layout: {
    description: 'How the slide is arranged.',
    values: ['cover', 'section', 'center', 'quote', 'fact', 'image', 'image-left', 'image-right', 'default'],
  },
  transition: {
    description: 'The transition to this slide.',
    values: ['none', 'fade', 'slide', 'convex', 'concave', 'zoom'],
  },
  id: { description: 'The id of the slide, in both views. You can also write `#id`.', takes: 'word' },
  class: { description: 'Classes for your own CSS.', takes: 'text' },
  background: { description: 'An image, a colour or a CSS gradient behind the slide.', takes: 'image' },
  'background-size': { description: 'The size of the background image, as in CSS.', takes: 'word' },
  'background-position': { description: 'The position of the background image, as in CSS.', takes: 'text' },
  'background-color': { description: 'The colour behind the slide, as in CSS.', takes: 'word' },
  color: { description: 'The colour of the text, as in CSS.', takes: 'word' },
  split: { description: 'The width of the picture in `image-left` and `image-right`, like `40%`.', takes: 'word' },
  header: { description: 'A line of small text at the top.', takes: 'text' },
  footer: { description: 'A line of small text at the bottom.', takes: 'text' },
  time: {
    description: 'Its share of the talk, like `5m`, `90s` or `2m30s`. The speaker window paces you by it.',
    takes: 'word',
  },
  vertical: { description: 'Puts the slide below the one before it.' },
  hidden: { description: 'Leaves the slide out.' },
  animate: {
    description: 'Animates the elements that this slide shares with the next one, if that slide also has `animate`.',
  },
};

const keys = Object.keys(attributes);

/** `::slide{layout=center}`: the settings of a slide. In an article it also starts one. */
export const slideSettings: ConstructType = {
  directives: {
    slide: { description: 'The settings of a slide. In an article, it also starts a slide.', isLeaf: true, attributes },
  },
  build(node, context, parent) {
    // An element may be left open above it, which is not caused by the directive.
    const isNested = parent && (parent.type !== 'element' || /^(li|blockquote)$/.test(parent.tagName));
    if (isNested && isStrict(node, context))
      context.report(
        node,
        'error',
        '::slide is inside another block.',
        'Move it out of the list, quote or directive around it.',
      );
    return construct('slide', [], node.form === 'translated' ? node.attributes : validSettings(node, context));
  },
};

/** The attributes of a `::slide` that are valid. The others are reported. */
function validSettings(node: Directive, context: Context): Record<string, string> {
  const settings: Record<string, string> = {};
  for (const [key, typed] of Object.entries(node.attributes)) {
    const value = withoutEscapes(typed);
    const allowed = keys.includes(key) ? attributes[key]?.values : undefined;
    if (!keys.includes(key))
      context.report(node, 'error', `A slide has no setting "${key}".`, adviceOnName(key, keys), key);
    else if (allowed && !allowed.includes(value))
      context.report(node, 'error', `There is no ${key} "${value}".`, adviceOnName(value, allowed), value);
    else if (key === 'time' && !parseDuration(value))
      context.report(node, 'warning', `"${value}" is not a length of time.`, adviceOnTime(value), value || key);
    else settings[key] = value;
  }
  return settings;
}

function adviceOnTime(value: string): string {
  const [, minutes, seconds] = /^(\d+)[:m]([0-5]\d)$/.exec(value) ?? [];
  if (minutes && seconds) return `For minutes and seconds, write time=${minutes}m${seconds}s.`;
  return 'Write it like time=5m, time=90s or time=2m30s.';
}

export function backgroundKind(value: string): 'color' | 'gradient' | 'image' {
  if (/^[\w-]*gradient\(/.test(value)) return 'gradient';
  return /^(#[\da-f]{3,8}|[a-z]+|[a-z-]+\(.*\))$/i.test(value) ? 'color' : 'image';
}
