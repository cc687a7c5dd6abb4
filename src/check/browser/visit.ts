import type { Location, Problem } from '../../problems/problem.ts';
import type { Document } from '../../site/model.ts';
import type { Part } from '../client/audit.ts';
import type { Origin } from '../locate.ts';

/** One address that the browser opens, and the part of it that is judged. */
export interface Visit {
  url: string;
  part: Part;
  /** Missing for the frame. */
  document?: Document;
  /** Whether it reports an error or a failed request that cannot be traced to an element of the page. */
  ownsUnplaced: boolean;
  /** `clues` are texts to look for in the config and its components, where nothing says its line. */
  locate(origin: Origin, clues?: string[]): Location;
}

/** Problems of one document with the same key are one problem. */
export type Keyed = Problem & { key: string };
