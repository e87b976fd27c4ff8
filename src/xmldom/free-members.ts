// xmldom's nodes are plain objects, so its clients assign to what is read-only in the standard, or absent from xmldom.

/** Members that clients keep their own values in. An assigned value hides the computed one. */
const HIDEABLE = [
  "baseURI",
  "children",
  "columnNumber",
  "isConnected",
  "lineNumber",
  "location",
  "specified",
  "URL",
  "xmlEncoding",
];

/** Links that the tree keeps right by itself. Clients set them to mend xmldom's, so assigning to one does nothing. */
const KEPT_BY_THE_TREE = ["doctype", "ownerDocument", "ownerElement", "parentNode"];

/** In the standard, assigning to these edits the document. In xmldom they are undefined, and free for any use. */
const ABSENT = ["className", "classList", "id", "innerHTML", "outerHTML"];

function getterOf(prototype: object | null, name: string): (() => unknown) | undefined {
  for (let at = prototype; at !== null; at = Object.getPrototypeOf(at))
    if (Object.hasOwn(at, name)) return Object.getOwnPropertyDescriptor(at, name)?.get;
  return undefined;
}

/** Makes those of the members assignable that the class has. */
export function freeMembers({ prototype }: { prototype: object }): void {
  for (const name of [...HIDEABLE, ...KEPT_BY_THE_TREE]) {
    const get = getterOf(prototype, name);
    if (get === undefined) continue;
    Object.defineProperty(prototype, name, {
      configurable: true,
      get,
      set(value) {
        if (HIDEABLE.includes(name))
          Object.defineProperty(this, name, { value, configurable: true, enumerable: true, writable: true });
      },
    });
  }
  for (const name of ABSENT)
    if (name in prototype)
      Object.defineProperty(prototype, name, { value: undefined, configurable: true, writable: true });
}
