/**
 * Limits the searches for what a dead link meant. Each goes through every candidate, so without a limit, many dead
 * links among many anchors would take quadratic time.
 */
export class Hints {
  private left = 200;

  /** The result of the search, or nothing once the limit is reached. */
  search<T>(find: () => T): T | undefined {
    return this.left-- > 0 ? find() : undefined;
  }
}
