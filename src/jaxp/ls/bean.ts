/**
 * A base class whose fields are properties, as the W3C's ECMAScript binding has them, and also have the
 * getters and setters of its Java binding. A subclass declares those, so that each has a hover text.
 */
export function bean<Fields extends object>(initial: Fields): new (fields?: Partial<Fields>) => Fields {
  class Bean {
    constructor(fields?: Partial<Fields>) {
      Object.assign(this, initial, fields);
    }
  }
  for (const key of Object.keys(initial)) {
    const name = key[0].toUpperCase() + key.slice(1);
    Object.assign(Bean.prototype, {
      [`get${name}`](this: Record<string, unknown>): unknown {
        return this[key];
      },
      [`set${name}`](this: Record<string, unknown>, value: unknown): void {
        this[key] = value;
      },
    });
  }
  return Bean as never;
}
