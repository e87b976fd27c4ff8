/**
 * A base class whose constructor returns the object that it is given, so that a subclass puts its private fields on that.
 * Were the fields declared in a public class, they would show in its type, which `Readonly<Element>` then no longer fits.
 */
export class FieldsOn {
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
