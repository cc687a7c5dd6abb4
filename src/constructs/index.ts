import { type Content, isElement } from '../model/tree.ts';
import { callout } from './callout.ts';
import { cards } from './cards.ts';
import { columns } from './columns.ts';
import type { ConstructType } from './construct.ts';
import { details } from './details.ts';
import { detailsElement } from './details-element.ts';
import { diagram } from './diagram.ts';
import { exercise } from './exercise.ts';
import { math } from './math/math.ts';
import { morph } from './morph.ts';
import { oneView } from './one-view.ts';
import { builtIn, pluginBlock } from './plugin-constructs.ts';
import { slideSettings } from './slide-settings.ts';
import { speaker } from './speaker.ts';
import { steps } from './steps.ts';
import { tabs } from './tabs.ts';
import { task } from './task.ts';
import { themedImage } from './themed-image.ts';
import { timeline } from './timeline.ts';

export const constructs: ConstructType[] = [
  pluginBlock,
  speaker,
  oneView,
  slideSettings,
  builtIn(steps),
  columns,
  tabs,
  morph,
  callout,
  builtIn(details),
  detailsElement,
  cards,
  timeline,
  task,
  themedImage,
  exercise,
  diagram,
  math,
];

const byName = new Map(
  constructs.flatMap((type) => [...(type.names ?? []), ...(type.aliases ?? [])].map((name) => [name, type] as const)),
);

export const constructNamed = (name: string): ConstructType | undefined => byName.get(name);

/** The construct that a node is. */
export function constructOf(node: Content): ConstructType | undefined {
  if (node.type === 'construct') return byName.get(node.name);
  return isElement(node) ? constructs.find((type) => type.owns?.(node)) : undefined;
}
