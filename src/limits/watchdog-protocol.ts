// What the main thread and its watchdog share.

/** The values of the one number that both threads can see. */
export const states = {
  resting: 0,
  /** The watchdog calls `look` on the main thread at intervals. */
  watching: 1,
  /** The watchdog ends the code that the main thread is running. */
  stopping: 2,
  /** The process is cleaning up, and must be left to finish that. */
  exiting: 3,
  /** The exit handlers have run, and the watchdog ends the process. */
  cleanedUp: 4,
};

/** What the watchdog calls on the main thread, in the middle of whatever runs there. */
export interface Hooks {
  look(): void;
  interrupt(): void;
}

/** The name of the global symbol that holds them. */
export const hooksName = 'lectern: watchdog';
