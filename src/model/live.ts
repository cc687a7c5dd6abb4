// What a page and the runner say to each other when a reader edits and runs Java. Both sides import this file, so it
// holds only types and constants.
import type { View } from './listing.ts';

/**
 * Names a live code block. `java/live-blocks.ts` makes both ids, for the build and for the runner.
 *
 * A block's id is a hash of the code that it shows. So it tells nothing of hidden code, and it stays the same when the
 * text around the block changes. When the block itself changes, the runner no longer knows the id of an older page,
 * and ends the run as `stale`. An exercise is named by the block of its starter.
 */
export interface BlockAddress {
  document: string;
  block: string;
}

/**
 * How the key travels. The command prints an address that ends in `?key=KEY`. Whichever page that address opens, the
 * server adds a script to it, which moves the key to `localStorage` and takes it out of the address bar. That happens
 * before the page's own scripts run. A page that finds no key there has no runner, and need not ask.
 */
export const liveKey = {
  parameter: 'key',
  /** Its name in `localStorage`. */
  storage: 'lectern-live-key',
  /** Each request to the endpoint carries the key in this header. */
  header: 'lectern-key',
} as const;

/** The endpoint's paths. Each follows the site's base path and its last slash, as in `/docs/_lectern/live/run`. */
export const livePaths = {
  /** GET answers with a `RunnerStatus` as JSON. It also starts the compiler, so that the first run is quick. */
  status: '_lectern/live/status',
  /**
   * POST a `RunRequest` as JSON. The answer has one `RunEvent` on each line, as JSON, and the last is an `end`. To stop
   * the run, abort the request. A refusal has a status of 400 or more, and a line of plain text.
   */
  run: '_lectern/live/run',
} as const;

/** `no-key` comes with status 403: the key is missing, or is that of an earlier command. */
export type RunnerStatus = { runner: 'ready' } | { runner: 'no-key' } | { runner: 'no-jdk'; message: string };

export interface RunRequest extends BlockAddress {
  /** The text in the editor. Unedited, that is the block's lines without those that are marked as deleted. */
  code: string;
  /** The text of the document's other edited blocks, by their ids. A run uses those that come earlier, and Check none. */
  edits?: Record<string, string>;
  /** Set for an exercise's "Check": the tests run after the code, and a `verdict` comes before the end. */
  check?: boolean;
  /** Which form of a trace diagram to draw. The default is the page's. */
  view?: View;
}

/** An error from javac, or the exception that ended a run. */
export interface LiveProblem {
  severity: 'error' | 'warning';
  /** Plain text. Lines after the first hold detail. */
  message: string;
  fix?: string;
  /**
   * Where it is: in the block that was run, or in an earlier one. `from` and `to` are offsets in that block's text as
   * it was sent, in UTF-16 units, and `line` counts from 1. A problem in code that no live block shows has no range.
   */
  range?: { block: string; line: number; from: number; to: number };
}

/** Why a run is over. */
export type EndReason =
  /** The code ran to its end. */
  | 'finished'
  /** It does not compile, or cannot be run. A `problems` event has said why. */
  | 'not-compiled'
  /** It threw an exception, or its JVM ended with an error. A `problems` event has said which. */
  | 'failed'
  /** It was stopped at the limit of time, or of output. */
  | 'time-limit'
  | 'output-limit'
  /** The document has changed since the page was built, so the page has to be loaded again. */
  | 'stale'
  /** Too many runs are under way. */
  | 'busy'
  /** The runner cannot work, for example without a JDK. */
  | 'unavailable';

export type RunEvent =
  /** A piece of output, which may end in the middle of a line. */
  | { type: 'stdout' | 'stderr'; text: string }
  | { type: 'problems'; problems: LiveProblem[] }
  /** For a block with a trace: the diagram of the edited pipeline. It replaces the one that was built. */
  | { type: 'trace'; html: string }
  /**
   * Whether an exercise's answer is right. `expected` is the solution's output, if it states one, and `actual` the
   * answer's. `failure` says why a test did not end normally. Each line of `diff` starts with `- ` if it is only
   * expected, with `+ ` if it was only printed, and else with two spaces.
   */
  | { type: 'verdict'; passed: boolean; expected?: string; actual: string; diff?: string; failure?: string }
  /** `message` gives detail in English, such as the limit that was reached. */
  | { type: 'end'; reason: EndReason; message?: string };
