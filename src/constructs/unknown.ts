// Directives that no construct knows.
import type { Directive } from '../model/parsed.ts';
import { construct, type Content, element, hasClass, isConstruct, isElement, text } from '../model/tree.ts';
import { mayBePrivate } from '../parse/containers.ts';
import type { Context } from '../parse/context.ts';
import { nearMatch, suggest } from '../problems/near-match.ts';
import { contentWithLabel } from './construct.ts';
import { constructNamed, constructs } from './index.ts';

/** The names that a message may suggest after three colons. */
export const containerNames = constructs.flatMap((type) => type.names ?? []).filter((name) => name !== 'slide');

/** Common names for speaker notes. They are nearer to `note`, which would publish them. */
export const notesName = /^(notes|speakers?[-_]?notes?|presenter.*)$/i;

/** The container that an unknown name was probably meant to be. */
export function containerMeant(name: string): string | undefined {
  return notesName.test(name) ? 'speaker' : nearMatch(name, containerNames);
}

/** Whether a node of a parsed document is speaker notes, or an unknown container that is kept as private as those. */
export function isNotes(node: Content, { traits }: Context): boolean {
  if (isElement(node, 'aside')) return hasClass(node, 'notes');
  if (node.type !== 'directive') return isConstruct(node, 'speaker');
  const name = node.name.toLowerCase();
  if (node.form === 'component' || constructNamed(name)) return name === 'speaker';
  const { isPrivateName = mayBePrivate } = traits;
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
  const meant = containerMeant(name);
  let fix = meant ? `Did you mean "${meant}"?` : suggest(name, containerNames);
  if (name === 'slide') fix = 'Did you mean :::slides, or ::slide{…}?';
  if (name === 'include') fix = 'Write it with two colons: ::include{file=./part.md}.';
  context.report(node, 'error', `:::${node.name} is not a directive.`, fix);
  // Nobody knows who may read it, so it stays off the page.
  return construct('speaker', contentWithLabel(node));
}

function unknownLeaf(node: Directive, context: Context): Content {
  const leafNames = ['slide', 'include'];
  const meant = notesName.test(node.name) ? 'speaker' : nearMatch(node.name, [...leafNames, ...containerNames]);
  const message = `::${node.name} is not a directive.`;
  if (meant) {
    const colons = leafNames.includes(meant) ? '::' : ':::';
    context.report(node, 'error', message, `Did you mean ${colons}${meant}?`);
  } else {
    const fix = 'It is shown as text. The only directives with two colons are ::slide and ::include.';
    context.report(node, 'warning', message, fix);
  }
  return element('p', {}, [text(context.typedAt(node))]);
}
