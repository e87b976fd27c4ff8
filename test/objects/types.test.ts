import { describe, expect, it } from "vitest";
import { complaints, hasDeclarations } from "../support/types.js";

describe.skipIf(!hasDeclarations)("the types of objects", () => {
  it("have null only with nil, and take the caller's own", () => {
    const source = `
      import { fromObject, parse, toObject, type PlainObject, type PlainValue, type ToObjectOptions } from "deferdom";
      import { compileSchema } from "deferdom/xsd";
      interface Order { order: { item: string[] } }
      const document = parse("<order/>");
      const options: ToObjectOptions = { alwaysArray: ["item"] };
      const plain: PlainObject[] = [toObject(document), toObject(document, options), toObject(document, { nil: false })];
      const values: PlainValue[] = [toObject(document.childNodes[0]), "" as ReturnType<typeof toObject>];
      const order: Order = toObject<Order>(document, { alwaysArray: true, names: "local" });
      const schema = compileSchema("");
      const copies: (typeof document)[] = [fromObject(order), schema.fromObject(schema.toObject<Order>(document))];
      const nillable: PlainObject = toObject(document, { nil: true });`;
    expect(complaints(source, ["lib.es2022.d.ts"])).toEqual([
      expect.stringContaining("'NillableObject' is not assignable to type 'PlainObject'"),
    ]);
  });
});
