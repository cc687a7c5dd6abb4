import type { Element } from 'hast';
import { isDirective } from '../model/parsed.ts';
import { type Construct, construct, type Content, element, isConstruct, text } from '../model/tree.ts';
import { type ConstructType, type Cutter, isStrict, titleAttribute, titleOf } from './construct.ts';

/** `:::exercise[Title]`, holding a `:::solution`, which is folded on the page and a step on the slide. */
export const exercise: ConstructType = {
  directives: {
    exercise: { description: 'A task for the reader. It may hold a `:::solution`.' },
    solution: {
      description: 'The answer to an exercise. It is folded on the page, and a step on the slide.',
      attributes: titleAttribute,
    },
  },
  build(node, context, parent) {
    if (node.name === 'exercise') {
      const title = element('p', { className: ['exercise-title'] }, [
        element('span', { className: ['exercise-label'] }, [text(context.t('exercise'))]),
        ...(node.label.length ? [text(' '), ...node.label] : []),
      ]);
      return construct('exercise', [title, ...node.children]);
    }
    if (isStrict(node, context) && !isDirective(parent, 'exercise', 'quiz'))
      context.report(
        node,
        'error',
        ':::solution stands outside ::::exercise.',
        'Put ::::exercise[Title] above the task, and :::: below the solution.',
      );
    return construct('solution', [element('summary', {}, titleOf(node, context.t('solution'))), ...node.children]);
  },
  page: ({ name, children }) => element(name === 'solution' ? 'details' : 'div', { className: [name] }, children),
  slide({ name, children }) {
    if (name === 'exercise') return element('div', { className: [name] }, children);
    return element('details', { className: [name, 'fragment'], open: true }, children);
  },
  divide: (node, cutter) =>
    cutBeforeSolution(node, cutter) ?? cutter.divideBox(node, (child) => child === node.children[0]),
};

/** A starter stays with its task and its expected output, and has the rest of the slide for the result of a run. */
function cutBeforeSolution(node: Construct | Element, cutter: Cutter): Content[] | undefined {
  const { children } = node;
  const solutionAt = children.findIndex((child) => isConstruct(child, 'solution'));
  const hasStarter = children.some((child) => child.type === 'listing' && child.exercise !== undefined);
  if (!hasStarter || solutionAt < 0) return undefined;
  const title = children.slice(0, 1);
  const halves = [children.slice(0, solutionAt), [...title, ...children.slice(solutionAt)]];
  return halves.flatMap((half) => cutter.divide({ ...node, children: half }));
}
