// What the tools show for a container or a component that Lectern does not know.
import { calloutOf, calloutTitle } from '../../../constructs/callout.ts';
import { contentWithLabel, titleOf } from '../../../constructs/construct.ts';
import { containerMeant, containerNames } from '../../../constructs/unknown.ts';
import type { Directive } from '../../../model/parsed.ts';
import { construct, type Content, div, element, text } from '../../../model/tree.ts';
import { mayBePrivate } from '../../../parse/containers.ts';
import type { Context } from '../../../parse/context.ts';
import { suggest } from '../../../problems/near-match.ts';
import { isInToolSite, originOf } from '../origin.ts';
import { remainsOf } from '../syntax/lost-component.ts';

/** In a slide tool's deck these containers are notes. Any other is only a class for the deck's style sheet. */
export const isSlideNotesName = (name: string): boolean => /^(note|speak|present)/.test(name);

/** Words that can only be meant as a callout, by the look that comes nearest. */
const calloutWords = new Map(
  Object.entries({ warn: 'caution', alert: 'caution', example: 'note', question: 'note', check: 'tip' }),
);

/** Gives nothing for a directive that is a mistake here too. */
export function rewriteUnknown(node: Directive, context: Context): Content | Content[] | undefined {
  if (node.form === 'component') return lostComponent(node, context);
  if (originOf(context).isSlideTool) return onSlide(node, context);
  return node.form === 'leaf' ? undefined : asCallout(node, context);
}

function lostComponent(node: Directive, context: Context): Content[] {
  const { name, children, attributes } = node;
  context.notSupported(node, `The component <${name}>`, attributes.fix ?? '');
  // More words in a heading would change its id.
  if (!attributes.place || attributes.place === 'heading') return children;
  const inSentence = attributes.place === 'sentence';
  return remainsOf({ name, children, get: (key) => attributes[key], inSentence }, context);
}

function onSlide(node: Directive, context: Context): Content | undefined {
  const name = node.name.toLowerCase();
  if (node.form === 'leaf') {
    if (containerMeant(name) === 'speaker') return undefined;
    return element('p', {}, [text(context.typedAt(node))]);
  }
  // A slide tool's plugins make a `<div>` of any container.
  const content = contentWithLabel(node);
  return isSlideNotesName(name) ? construct('speaker', content) : div(name, content);
}

function asCallout(node: Directive, context: Context): Content | undefined {
  const name = node.name.toLowerCase();
  const meant = containerMeant(name);
  if (mayBePrivate(name) || meant === 'speaker') return undefined;

  const hasToolSpelling = calloutWords.has(name) || (node.spaced && !meant);
  if (!hasToolSpelling && !isInToolSite(context)) return undefined;

  const fix = `It is shown as a callout. ${suggest(name, containerNames)}`;
  context.notSupported(node, `The look of the container "${name}"`, fix);
  return calloutOf(calloutWords.get(name) ?? 'note', titleOf(node, calloutTitle(name, context.t)), node.children);
}
