import type { Repair } from '../syntax.ts';
import { bareValues } from './bare-values.ts';
import { comments, includedMdxComments, optionComments } from './comments.ts';
import { eastAsianEmphasis } from './emphasis.ts';
import { formulas } from './formulas.ts';
import { generics, unclosedRawElements } from './generics.ts';
import { looseMdx } from './loose-mdx.ts';
import { privateElements } from './private-elements.ts';
import { inlineSvg } from './svg.ts';

/** What is repaired in every dialect, after the dialect's own repairs. Of two that find the same span, the first counts. */
export const repairs: Repair[] = [
  optionComments,
  comments,
  includedMdxComments,
  privateElements,
  formulas,
  inlineSvg,
  looseMdx,
  unclosedRawElements,
  generics,
  bareValues,
  eastAsianEmphasis,
];
