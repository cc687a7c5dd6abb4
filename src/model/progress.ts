// What a built site keeps so that pages can show which exercises the reader has solved.

/** By the URL of each listed page, the `progressKey` of each of its exercises. */
export type ExerciseList = Record<string, string[]>;

/** The addresses of the script that shows the progress, and of its `ExerciseList`. */
export interface ProgressFiles {
  script: string;
  list: string;
}

/** Names an exercise within its site. `document` is that of a `BlockAddress`. */
export const progressKey = (document: string, exercise: string): string => `${document}-${exercise}`;
