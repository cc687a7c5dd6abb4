import type { Directive } from '../model/parsed.ts';
import { construct } from '../model/tree.ts';
import type { Context } from '../parse/context.ts';
import { suggest } from '../problems/near-match.ts';
import { type ConstructType, isStrict } from './construct.ts';

const choices: Record<string, string[]> = {
  layout: ['cover', 'section', 'center', 'quote', 'image', 'image-left', 'image-right', 'default'],
  transition: ['none', 'fade', 'slide', 'convex', 'concave', 'zoom'],
};

const keys = [
  ...Object.keys(choices),
  ...'id class background background-size background-position background-color color split'.split(' '),
  ...'header footer vertical hidden animate'.split(' '),
];

/** `::slide{layout=center}`: the settings of a slide. In an article it also starts one. */
export const slideSettings: ConstructType = {
  names: ['slide'],
  build(node, context, parent) {
    // An element may be left open above it, which is not the directive's fault.
    const isNested = parent && (parent.type !== 'element' || /^(li|blockquote)$/.test(parent.tagName));
    if (isNested && isStrict(node, context))
      context.report(
        node,
        'error',
        '::slide stands inside another block.',
        'Move it out of the list, quote or directive around it.',
      );
    return construct('slide', [], node.form === 'translated' ? node.attributes : validSettings(node, context));
  },
};

/** The attributes of a `::slide` that are valid. The others are reported. */
function validSettings(node: Directive, context: Context): Record<string, string> {
  const settings: Record<string, string> = {};
  for (const [key, typed] of Object.entries(node.attributes)) {
    // Prettier escapes the underscores and stars of what it takes for a paragraph.
    const value = typed.replace(/\\([_*[\]#])/g, '$1');
    const allowed = keys.includes(key) ? choices[key] : undefined;
    if (!keys.includes(key)) context.report(node, 'error', `A slide has no setting "${key}".`, suggest(key, keys), key);
    else if (allowed && !allowed.includes(value))
      context.report(node, 'error', `There is no ${key} "${value}".`, suggest(value, allowed), value);
    else settings[key] = value;
  }
  return settings;
}

export function backgroundKind(value: string): 'color' | 'gradient' | 'image' {
  if (/^[\w-]*gradient\(/.test(value)) return 'gradient';
  return /^(#[\da-f]{3,8}|[a-z]+|[a-z-]+\(.*\))$/i.test(value) ? 'color' : 'image';
}
