// Directives that no construct knows.
import type { Directive } from '../model/parsed.ts';
import { construct, type Content, element, hasClass, isConstruct, isElement, text } from '../model/tree.ts';
import { mayBePrivate } from '../parse/containers.ts';
import type { Context } from '../parse/context.ts';
import { didYouMean, nearMatch, suggest } from '../problems/near-match.ts';
import { contentWithLabel } from './construct.ts';
import { constructNamed, directives } from './index.ts';
import { isForPlugin, pluginDirectives } from './plugin-constructs.ts';

/** The names that a message may suggest after three colons. */
export const containerNames = Object.keys(directives).filter((name) => !directives[name]?.isLeaf);

/** Common names for speaker notes. They are nearer to `note`, which would publish them. */
export const notesName = /^(notes|speakers?[-_]?notes?|presenter.*)$/i;

/** The container that an unknown name was probably meant to be. */
export function containerMeant(name: string, names = containerNames): string | undefined {
  return notesName.test(name) ? 'speaker' : nearMatch(name, names);
}

/** Whether a node of a parsed document is speaker notes, or an unknown container that is kept as private as those. */
export function isNotes(node: Content, context: Context): boolean {
  if (isElement(node, 'aside')) return hasClass(node, 'notes');
  if (node.type !== 'directive') return isConstruct(node, 'speaker');
  const name = node.name.toLowerCase();
  if (node.form === 'component' || constructNamed(name) || isForPlugin(node, context)) return name === 'speaker';
  const { isPrivateName = mayBePrivate } = context.traits;
  return isPrivateName(name);
}

/** Reports a directive that no construct knows, and gives what stands in its place. */
export function unknownDirective(node: Directive, context: Context): Content | Content[] {
  const rewritten = context.traits.rewriteUnknown?.(node);
  if (rewritten) return rewritten;
  return node.form === 'leaf' ? unknownLeaf(node, context) : unknownContainer(node, context);
}

function unknownContainer(node: Directive, context: Context): Content {
  const name = node.name.toLowerCase();
  const names = [...containerNames, ...pluginDirectives(context)];
  const meant = containerMeant(name, names);
  let fix = meant ? didYouMean(node.name, meant) : suggest(name, names);
  if (name === 'slide') fix = 'Did you mean :::slides, or ::slide{…}?';
  if (name === 'include') fix = 'Write it with two colons: ::include{file=./part.md}.';
  context.report(node, 'error', `:::${node.name} is not a directive.`, fix);
  // Nobody knows who may read it, so it stays off the page.
  return construct('speaker', contentWithLabel(node));
}

function unknownLeaf(node: Directive, context: Context): Content {
  const ownLeaves = Object.keys(directives).filter((name) => directives[name]?.isLeaf);
  const leafNames = [...ownLeaves, 'include', ...pluginDirectives(context)];
  const meant = notesName.test(node.name) ? 'speaker' : nearMatch(node.name, [...leafNames, ...containerNames]);
  const message = `::${node.name} is not a directive.`;
  if (meant) {
    const colons = leafNames.includes(meant) ? '::' : ':::';
    context.report(node, 'error', message, didYouMean(`::${node.name}`, colons + meant, colons + meant));
  } else {
    const known = new Intl.ListFormat('en-GB').format(leafNames.map((name) => `::${name}`));
    const fix = `It is shown as text. The only directives with two colons are ${known}.`;
    context.report(node, 'warning', message, fix);
  }
  return element('p', {}, [text(context.typedAt(node))]);
}
