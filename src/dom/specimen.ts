// As in the parser: V8 drops a hidden class, and the optimised code that knows it, with the last instance. So once
// a program has met a large document, a few facades and lists that hold nothing of any user's are kept alive.
import { Store } from "../deferred/store.js";
import { ownerOf } from "./facade.js";

const kept: unknown[] = [];

export function keepSpecimen(): void {
  if (kept.length > 0) return;
  const document = ownerOf(new Store());
  const root = document.appendChild(document.createElement("a"));
  root.setAttribute("b", "");
  root.append("", document.createComment(""), document.createCDATASection(""));
  kept.push(document, root.attributes, root.childNodes, root.children, document.getElementsByTagName("a"));
}
