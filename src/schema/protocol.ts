// What passes between Lectern and the thread that runs the content config.
import type { Problem } from '../problems/problem.ts';
import type { Document } from '../site/model.ts';
import type { EntryData } from './entry.ts';

export type KeyPath = (string | number)[];

export interface Candidate {
  file: string;
  kind: Document['kind'];
  data: EntryData;
  /** The front matter as its author wrote it. */
  written: EntryData;
}

export interface SchemaJob {
  config: string;
  candidates: Candidate[];
}

/** One thing that a schema refuses. */
export interface Issue {
  kind: 'missing' | 'unknown' | 'invalid';
  path: KeyPath;
  message: string;
}

/** A value that names an entry of one of Lectern's collections. */
export interface Reference {
  path: KeyPath;
  collection: string;
  kind: Document['kind'];
  id: string;
}

/** What the schema of one collection says of one document. */
export interface Verdict {
  collection: string;
  /** The data in the form that this schema takes. */
  input: EntryData;
  issues: Issue[];
  references: Reference[];
  /** The pictures that `image()` has looked for. */
  images: string[];
}

export interface SchemaAnswer {
  /** The local modules that the config has loaded. */
  files: string[];
  /** Why the config cannot be used. */
  failure?: Problem;
  /** For each candidate, in their order. */
  verdicts: Verdict[][];
}
