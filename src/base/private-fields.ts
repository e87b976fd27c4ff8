/**
 * A base class whose constructor returns the object that it is given, so that a subclass puts its private fields on that.
 * Were the fields declared in a public class, they would show in its type, which `Readonly<Element>` then no longer fits.
 * It extends null so that the engine makes no object of its own, only to drop it.
 */
export class FieldsOn extends null {
  constructor(object: object) {
    // biome-ignore lint/correctness/noConstructorReturn: that is its purpose
    return object;
  }
}

/** Gives a prototype the methods and accessors of another class. */
export function includeMembers(prototype: object, from: { prototype: object }): void {
  const { constructor: _own, ...members } = Object.getOwnPropertyDescriptors(from.prototype);
  Object.defineProperties(prototype, members);
}
