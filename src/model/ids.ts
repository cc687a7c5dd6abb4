/** Hands out a document's ids, so that both views share them. */
export class Ids {
  /** Anchors that GitHub would make, where ours differ. */
  readonly aliases: Record<string, string> = {};
  private readonly taken = new Set<string>();
  private readonly counts = new Map<string, number>();

  has(id: string): boolean {
    return this.taken.has(id);
  }

  /** `wanted`, with a number added if it is taken. */
  claim(wanted: string): string {
    // reveal.js reads digits as the number of a slide, and a slash as the start of the next number.
    const base = /^\d*$/.test(wanted) ? `section-${wanted}`.replace(/-$/, '') : wanted.replace(/[\s/?#%]/g, '-');
    let id = base;
    for (let count = this.counts.get(base) ?? 0; this.taken.has(id);) {
      id = `${base}-${++count}`;
      this.counts.set(base, count);
    }
    this.taken.add(id);
    if (base !== wanted && wanted) this.aliases[id.replace(base, wanted)] = id;
    return id;
  }
}
