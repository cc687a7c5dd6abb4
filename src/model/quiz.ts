import type { Location } from '../problems/problem.ts';

/** What an answer of a quiz says about the snippet above it. */
export type Claim =
  | { kind: 'prints'; text: string }
  | { kind: 'fails' }
  /** Without a name, any exception. */
  | { kind: 'throws'; exception?: string };

export interface QuizAnswer {
  location: Location;
  isTicked: boolean;
  claim: Claim;
}
