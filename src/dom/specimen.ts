// As in the parser: V8 drops a hidden class, and the optimised code that knows it, with the last instance. So once
// a program has met a large document, a few facades and lists that hold nothing of any user's are kept alive.
import type { Document } from "./document.js";

const kept: unknown[] = [];

export function keepSpecimen(DocumentClass: new () => Document): void {
  if (kept.length > 0) return;
  const document = new DocumentClass();
  const root = document.appendChild(document.createElement("a"));
  root.setAttribute("b", "");
  root.append("", document.createComment(""), document.createCDATASection(""));
  kept.push(document, root.attributes, root.childNodes, root.children, document.getElementsByTagName("a"));
}
