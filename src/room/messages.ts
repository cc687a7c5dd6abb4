// All that is said in a room. The talk's state travels as it does between the windows of one browser: see
// present/protocol. The server passes on to each kind of phone only its share.
import type { Point } from '../present/protocol/messages.ts';
import type { State } from '../present/protocol/state.ts';

/** The kinds of phone. Each has its own address. */
export const seats = ['audience', 'remote'] as const;
export type Seat = (typeof seats)[number];

/** A quiz is `closed` while it is not on the stage. */
export type Phase = 'closed' | 'open' | 'bars' | 'answer';

export const takesVotes = (phase: Phase | undefined): boolean => phase === 'open' || phase === 'bars';

/** The option that each voter has chosen, by quiz and voter. */
export type Ballots = Record<string, Record<string, string>>;

/** The votes in one presentation. Clearing them starts a round with a higher number. */
export interface Votes {
  round: number;
  ballots: Ballots;
}

export interface QuizAnswer {
  /** The right options. */
  right: string[];
  html: string;
}

/** What may be seen of a quiz now. */
export interface Poll {
  phase: Phase;
  voters: number;
  /** By option, once the stage shows the bars. */
  counts?: Record<string, number>;
  /** Once the stage shows it. */
  answer?: QuizAnswer;
}

export interface Polls {
  type: 'polls';
  round: number;
  /** By quiz. A quiz that is not named has not changed. */
  polls: Record<string, Poll>;
}

export interface Update {
  type: 'update';
  entries: State;
}

export interface Laser {
  type: 'laser';
  point: Point | null;
}

/** A sign of life, with the time on the speaker's machine. A page cannot see the pings of a WebSocket. */
export interface Beat {
  type: 'beat';
  now: number;
}

/** Names the presentation that phones should show. */
export interface OnStage {
  /** It stays the same when the presentation is edited. */
  id: string;
  /** It changes with the presentation's HTML. */
  version: string;
}

/** The whole state. A phone gets it when it connects, and when another window becomes the stage. */
export interface Snapshot {
  type: 'talk';
  deck?: OnStage;
  entries: State;
  now: number;
}

export type ToPhone = Snapshot | Update | Laser | Polls | Beat;

export const commandNames = ['next', 'previous', 'blackout', 'pause', 'reset', 'join-code'] as const;

export interface Command {
  type: 'command';
  name: (typeof commandNames)[number];
}

export type FromRemote = Command | Laser;

export interface Vote {
  type: 'vote';
  /** A random name that the phone gave itself. */
  voter: string;
  round: number;
  quiz: string;
  option: string;
}

/** An address, and its QR code as an SVG path in a square of `size`. */
export interface Code {
  address: string;
  path: string;
  size: number;
}

export type ToWindow =
  /** Only a speaker window gets `remote`. */
  | { type: 'welcome'; audience: Code; remote?: Code }
  | { type: 'status'; phones: number; isDraft: boolean }
  /** New votes, for the stage to keep. */
  | ({ type: 'ballots' } & Votes)
  | Polls
  | Beat
  | FromRemote;

/** Of several stages, the room follows one that is `presenting`, and else the one that was used last. */
export interface Claim {
  presenting: boolean;
  usedAt: number;
}

export type FromWindow =
  | { type: 'stage'; claim: Claim; phases: Record<string, Phase>; entries: State; votes?: Votes }
  | { type: 'clear-votes' }
  | Laser;

/** The paths of the room on the site's own server, after the base. */
export const stagePaths = { folder: '_lectern/room/', socket: '_lectern/room/socket' };

/** What a page of the room carries for its script, in the element `#lectern-room`. */
export interface PageData {
  /** The path of its WebSocket. */
  socket: string;
  deck?: OnStage;
  lang: string;
  labels: Record<string, unknown>;
}
