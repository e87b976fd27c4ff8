import { parse } from "deferdom";
import { expect, it } from "vitest";
import { parseDom3 } from "./dom3.js";

it.each(["before", "after", "replaceWith"])(
  "gives a listener of another document the lasting parent in %s",
  (method) => {
    const document = parse("<r><p><x/></p></r>");
    const x = document.querySelector("x");
    const y = parseDom3("<r><y/></r>").documentElement.firstChild;
    let seen = null;
    y.addEventListener("DOMNodeRemoved", () => {
      seen = x.parentNode;
    });
    x[method](y);
    expect(seen.nodeName).toBe("p");
    expect(seen === y.parentNode).toBe(true);
  },
);

it("keeps the content of an entity read-only where only the entities option declares it", () => {
  const { documentElement: root } = parse("<r>&e;</r>", { entities: { e: "text" }, entityReferenceNodes: true });
  const reference = root.firstChild;
  expect(() => reference.firstChild.appendData("x")).toThrow(/read-only/);
  expect(() => reference.firstChild.remove()).toThrow(/read-only/);
  expect(root.textContent).toBe("text");
});

it("reads short values that differ only in one byte as what they are", () => {
  const values = [];
  for (let length = 1; length <= 30; length++) {
    for (let at = 0; at < length; at++)
      for (const char of "bcé") values.push(`${"a".repeat(at)}${char}${"a".repeat(length - at - 1)}`);
  }
  const items = [...values, ...values];
  const root = parse(`<r>${items.map((value) => `<i>${value}</i>`).join("")}</r>`).documentElement;
  expect(Array.from(root.children, (item) => item.textContent)).toEqual(items);
});
