// The decks of a site share most of their styles, and working on those takes longer than reading a deck.

/** Enough for the sheets of a few looks. Each result may be a whole theme. */
const mostResults = 64;

/** The results that were last asked for, by a text that holds all that they were made from. */
export class RecentResults<Result> {
  private readonly results = new Map<string, Result>();

  get(key: string): Result | undefined {
    const result = this.results.get(key);
    if (result !== undefined) this.set(key, result);
    return result;
  }

  set(key: string, result: Result): void {
    // A map keeps its keys in the order in which they were added, so the first is the oldest.
    this.results.delete(key);
    this.results.set(key, result);
    const [oldest = ''] = this.results.keys();
    if (this.results.size > mostResults) this.results.delete(oldest);
  }

  getOrMake(key: string, make: () => Result): Result {
    const result = this.get(key) ?? make();
    this.set(key, result);
    return result;
  }
}
