// A directive that a release adds may have a name that older documents use for something else. They must still build.
import type { Directive } from '../model/parsed.ts';
import { type Content, element, text } from '../model/tree.ts';
import type { Context } from '../parse/context.ts';
import type { Problem } from '../problems/problem.ts';

/** Builds a directive with such a name. Where an unknown directive would stop no build, a mistake in this one stops none. */
export function buildLeniently(node: Directive, context: Context, build: () => Content | Content[]): Content[] {
  const firstProblem = context.problems.length;
  const made = [build()].flat();
  const errors = context.problems.slice(firstProblem).filter(({ severity }) => severity === 'error');
  for (const error of errors) error.severity = severityIn(node, context);
  const isLost = errors.length > 0 && made.length === 0 && node.form === 'leaf';
  return isLost ? [element('p', {}, [text(context.typedAt(node))])] : made;
}

function severityIn(node: Directive, context: Context): Problem['severity'] {
  const severity = context.severityOf('newerDirective');
  // An unknown `::name` is shown as text, and stops no build.
  return severity === 'error' && node.form === 'leaf' ? 'check' : severity;
}
