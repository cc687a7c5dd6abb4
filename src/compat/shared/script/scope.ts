/** The variables of a module, a function or a block. */
export class Scope {
  private readonly values = new Map<string, unknown>();
  private readonly outer?: Scope;

  constructor(outer?: Scope) {
    this.outer = outer;
  }

  declare(name: string, value: unknown): void {
    this.values.set(name, value);
  }

  /** The scope that has declared a name. */
  holderOf(name: string): Scope | undefined {
    return this.values.has(name) ? this : this.outer?.holderOf(name);
  }

  get(name: string): unknown {
    return this.holderOf(name)?.values.get(name);
  }
}
