/**
 * Gives a prototype properties that are computed from private fields. Assigning to one does nothing, where a getter
 * without a setter would throw in strict mode.
 */
export function defineReadOnly<T extends object>(
  prototype: T,
  getters: { [Key in keyof T]?: (this: T) => T[Key] },
): void {
  for (const [name, get] of Object.entries<unknown>(getters)) {
    Object.defineProperty(prototype, name, { configurable: true, get: get as () => unknown, set() {} });
  }
}
