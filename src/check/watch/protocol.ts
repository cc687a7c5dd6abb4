// What `check --watch` and `dev --check` say to the process that checks for them, and what it answers.
import type { JavaFlags } from '../java-flags.ts';
import type { Report } from '../report.ts';

/** The flags of `check` that choose what is checked, and how. */
export interface CheckFlags extends JavaFlags {
  dialect?: string;
  only?: string;
  fix?: boolean;
  shard?: string;
  skipNewer?: boolean;
  baseline?: string;
  updateBaseline?: boolean;
}

export interface Job {
  /** The command's `PATH`. */
  path: string | undefined;
  flags: CheckFlags;
  /** The one document to check, out of those that the path holds. */
  document?: string;
}

/** A report, or why there is none. */
export type Outcome = { report: Report } | { failure: string; isUsageError?: boolean };

/** What a result depends on. */
export interface Inputs {
  /** They need not exist. */
  files: string[];
  /** Folders in which any document or source file counts, also a new one. */
  folders: string[];
}

export type ToChecker = { id: number; job: Job } | { id: number; stop: true };

/** `readAt` is a time before the inputs were read. */
export type FromChecker = { id: number; outcome: Outcome } | { inputs: Inputs; readAt: number };
