import type { Span } from '../check/client/pose.ts';

export type Side = 'before' | 'after';

/** A slide or a section of a page, as it was built. */
export interface Unit {
  id: string;
  title: string;
  /** Counted from 1, among its like. */
  number: number;
  /** The page or presentation that holds it. */
  url: string;
  /** A section's place in its page. A slide has none. */
  span?: Span;
  /** Equal for equal content, wherever it stands. Notes are not part of it. */
  fingerprint: string;
  /** A line for each block. */
  text: string;
  notes: string;
}

export interface Picture {
  /** Its path in the report. */
  path: string;
  width: number;
  height: number;
}

export interface Box {
  x: number;
  y: number;
  width: number;
  height: number;
}

export interface Change extends Partial<Record<Side, Unit>> {
  /** The document's path in the content folder. */
  path: string;
  /** Its old path, if it was renamed. */
  oldPath?: string;
  type: 'slide' | 'section';
  /** None means that only the styles around it changed, and its pictures will tell. */
  kinds: ('added' | 'removed' | 'moved' | 'changed')[];
  /** Whether the styles around it changed. */
  restyled: boolean;
  /** What a reviewer could otherwise miss, such as that only the notes differ. */
  remark?: string;
  pictures?: Partial<Record<Side, Picture>>;
  /** Where the pictures differ. */
  marks?: Box[];
}

/** The newer side of a change. */
export const unitOf = ({ before, after }: Change): Unit => (after ?? before)!;
