import type { DirectiveTerm, Terms } from '../model/term.ts';
import { type Content, isElement } from '../model/tree.ts';
import { agenda } from './agenda.ts';
import { callout } from './callout.ts';
import { cards } from './cards.ts';
import { chart } from './chart/chart.ts';
import { columns } from './columns.ts';
import { type ConstructType, titleAttribute } from './construct.ts';
import { details } from './details.ts';
import { detailsElement } from './details-element.ts';
import { diagram } from './diagram.ts';
import { documents } from './documents.ts';
import { exercise } from './exercise.ts';
import { math } from './math/math.ts';
import { morph } from './morph.ts';
import { oneView } from './one-view.ts';
import { builtIn, pluginBlock } from './plugin-constructs.ts';
import { quiz } from './quiz.ts';
import { qr } from './qr.ts';
import { slideSettings } from './slide-settings.ts';
import { speaker } from './speaker.ts';
import { steps } from './steps.ts';
import { tabs } from './tabs.ts';
import { task } from './task.ts';
import { themedImage } from './themed-image.ts';
import { timeline } from './timeline.ts';
import { video } from './video/video.ts';

export const constructs: ConstructType[] = [
  pluginBlock,
  speaker,
  oneView,
  slideSettings,
  builtIn(steps, { description: 'On a slide, its blocks and list items appear one at a time.' }),
  columns,
  tabs,
  morph,
  callout,
  builtIn(details, {
    description: 'Content that is folded on the page, and open on a slide.',
    attributes: { ...titleAttribute, open: { description: 'Starts unfolded.' } },
  }),
  detailsElement,
  cards,
  timeline,
  chart,
  agenda,
  qr,
  video,
  documents,
  task,
  themedImage,
  exercise,
  quiz,
  diagram,
  math,
];

/** The directives of all constructs, without their aliases. */
export const directives: Terms<DirectiveTerm> = {};
/** The languages of the fences that constructs draw. */
export const drawnLanguages: Terms = {};
const byName = new Map<string, ConstructType>();

for (const type of constructs) {
  Object.assign(directives, type.directives);
  Object.assign(drawnLanguages, type.languages);
  for (const name of Object.keys({ ...type.directives, ...type.aliases })) byName.set(name, type);
}

export const constructNamed = (name: string): ConstructType | undefined => byName.get(name);

/** The construct that a node is. */
export function constructOf(node: Content): ConstructType | undefined {
  if (node.type === 'construct') return byName.get(node.name);
  return isElement(node) ? constructs.find((type) => type.owns?.(node)) : undefined;
}
