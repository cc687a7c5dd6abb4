// The side of a class that has no members is too short for several arrowheads, and Mermaid lets them overlap.
// UML allows the subclasses to share one.
import type { Element } from 'hast';
import { sum } from '../model/sum.ts';
import { hasClass } from '../model/tree.ts';
import { childrenOf, descendantsOf } from './svg-tree.ts';

/** In pixels, with its outline. */
const headWidth = 12;

/** One command of a path. It ends at `x` and `y`. */
interface Step {
  command: string;
  x: number;
  y: number;
}

/** An arrow that points left or right. */
interface Arrow {
  line: Element;
  head: Element;
  tip: Step;
  steps: Step[];
  /** The steps that move up or down along with the head. A straight arrow has none, and cannot move. */
  nearHead: Step[];
}

/** Mermaid writes only absolute commands, each of which ends in a point. */
function stepsOf(path: Element): Step[] {
  const matches = String(path.properties.d).matchAll(/([ML]|A\S+ \S+ \S+ )(-?[\d.]+),(-?[\d.]+)/g);
  return [...matches].map(([, command = '', x, y]) => ({ command, x: Number(x), y: Number(y) }));
}

const pathOf = (steps: Step[]): string => steps.map(({ command, x, y }) => `${command}${x},${+y.toFixed(2)}`).join('');

function arrowOf(edge: Element): Arrow[] {
  const [line, head, secondHead] = childrenOf(edge);
  if (!line || !head || secondHead || !hasClass(head, 'extension')) return [];
  const [tip, corner, otherCorner] = stepsOf(head);
  const steps = stepsOf(line);
  if (!tip || corner?.x !== otherCorner?.x || pathOf(steps) !== line.properties.d) return [];

  const distanceTo = (step: Step | undefined): number => (step ? Math.hypot(step.x - tip.x, step.y - tip.y) : Infinity);
  const fromHead = distanceTo(steps[0]) < distanceTo(steps.at(-1)) ? steps : steps.toReversed();
  const afterBend = fromHead.findIndex((step) => Math.abs(step.y - tip.y) > 0.1);
  // The next step is the end of the upright part, which takes up the move.
  const upright = Math.abs((fromHead[afterBend + 1]?.y ?? tip.y) - tip.y);
  const canMove = afterBend > 0 && upright > headWidth;
  return [{ line, head, tip, steps, nearHead: canMove ? fromHead.slice(0, afterBend + 1) : [] }];
}

/** The arrows whose heads overlap, in groups. */
function crowdsOf(arrows: Arrow[]): Arrow[][] {
  const crowds: Arrow[][] = [];
  for (const arrow of arrows.toSorted((a, b) => a.tip.y - b.tip.y)) {
    const touches = ({ tip }: Arrow): boolean => tip.x === arrow.tip.x && arrow.tip.y - tip.y < headWidth;
    const crowd = crowds.find((each) => each.some(touches));
    if (crowd) crowd.push(arrow);
    else crowds.push([arrow]);
  }
  return crowds.filter((crowd) => crowd.length > 1);
}

function moveHead({ line, head, tip, steps, nearHead }: Arrow, y: number): void {
  const distance = y - tip.y;
  const corners = stepsOf(head);
  for (const step of [...nearHead, ...corners]) step.y += distance;
  line.properties.d = pathOf(steps);
  head.properties.d = `${pathOf(corners)}Z`;
}

export function shareInheritanceHeads(svg: Element): void {
  const edges = descendantsOf(svg).filter((each) => hasClass(each, 'edge'));
  for (const crowd of crowdsOf(edges.flatMap(arrowOf))) {
    const fixed = crowd.find(({ nearHead }) => nearHead.length === 0);
    const y = fixed?.tip.y ?? sum(crowd.map(({ tip }) => tip.y)) / crowd.length;
    for (const arrow of crowd) {
      if (arrow.nearHead.length > 0) moveHead(arrow, y);
    }
  }
}
