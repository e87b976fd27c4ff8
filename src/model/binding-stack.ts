/**
 * The namespace bindings during a walk: take `mark` and `bind` on entering an element, and `restore` on leaving it.
 * A `Value` is the namespace, or whatever else the caller keeps for a prefix.
 */
export class BindingStack<Value extends string | object | null> {
  /** The prefixes that are bound now, in the order of their outermost bindings. */
  readonly prefixes: string[] = [];
  private readonly values = new Map<string, Value | undefined>();
  /** For each binding, two entries: its prefix, and the value that it hides. */
  private readonly hidden: (string | Value | undefined)[] = [];

  /** What `restore` takes to undo the bindings that follow. */
  get mark(): number {
    return this.hidden.length;
  }

  get(prefix: string): Value | undefined {
    return this.values.get(prefix);
  }

  bind(prefix: string, value: Value): void {
    const previous = this.values.get(prefix);
    if (previous === undefined) this.prefixes.push(prefix);
    this.hidden.push(prefix, previous);
    this.values.set(prefix, value);
  }

  restore(mark: number): void {
    while (this.hidden.length > mark) this.unbindLast();
  }

  private unbindLast(): void {
    const { hidden, values, prefixes } = this;
    const previous = hidden.pop() as Value | undefined;
    values.set(hidden.pop() as string, previous);
    if (previous !== undefined) return;
    prefixes.pop();
    // An unbound prefix keeps its key, since siblings often bind it again. But a stream must not collect keys for ever.
    if (values.size > 2 * prefixes.length + 64) this.dropUnbound();
  }

  private dropUnbound(): void {
    for (const [prefix, value] of this.values) if (value === undefined) this.values.delete(prefix);
  }
}
