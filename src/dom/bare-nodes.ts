/*
 * Makes the usual nodes without their classes' constructors. Those only guard against programs, and a long chain of them
 * made a walk a tenth slower (the parse benchmark).
 */
import type { Node } from "./node.js";

type Constructor = new () => Node;

/** Debuggers call a node by the name of the function that made it. Inside a function, no bundler renames these. */
function bareMakers() {
  function Element(): void {}
  function Attr(): void {}
  function Text(): void {}
  return {
    element: (): Node => new (Element as unknown as Constructor)(),
    attribute: (): Node => new (Attr as unknown as Constructor)(),
    text: (): Node => new (Text as unknown as Constructor)(),
    usePrototypes(element: Node, attribute: Node, text: Node): void {
      Element.prototype = element;
      Attr.prototype = attribute;
      Text.prototype = text;
    },
  };
}

export const bare = bareMakers();
