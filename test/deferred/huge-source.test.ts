import { totalmem } from "node:os";
import { parse, serialize, serializeToStream } from "deferdom";
import { beforeAll, describe, expect, it } from "vitest";

const LONG = 2 ** 31 + 8;
const TAIL = `<b x="1" y="&lt;">plain</b><!--c-->&#65;&amp;</a>`;

// One text fills the first 2 GiB. Nothing here asks for a line number, which would read all of it again.
describe.skipIf(totalmem() < 6 * 2 ** 30)("a document of more than 2 GiB", () => {
  let root: ReturnType<typeof parse>["documentElement"];

  beforeAll(() => {
    const bytes = new Uint8Array("<a>".length + LONG + TAIL.length).fill("x".charCodeAt(0));
    bytes.set(Buffer.from("<a>"));
    bytes.set(Buffer.from(TAIL), bytes.length - TAIL.length);
    root = parse(bytes, { borrow: true, limits: { maxBytes: Infinity } }).documentElement;
    return () => {
      root = null;
    };
  });

  it("reads the values that lie beyond 2 GiB", () => {
    const [, b, comment, text] = root.childNodes;
    const values = [b.getAttribute("x"), b.getAttribute("y"), b.firstChild.data, comment.data, text.data];
    expect(values).toEqual(["1", "<", "plain", "c", "A&"]);
  });

  it("refuses to make one string of a text that is longer than 2 GiB", () => {
    expect(() => root.firstChild.data).toThrow(/too long for one string/);
  });

  it("writes them", () => {
    expect(serialize(root.childNodes[1])).toBe(`<b x="1" y="&lt;">plain</b>`);
  });

  it("finds their source", () => {
    expect(serialize(root.lastChild, { preserve: true })).toBe("&#65;&amp;");
  });

  it("starts to write a text that is longer than 2 GiB", async () => {
    const reader = serializeToStream(root.firstChild).getReader();
    const { value } = await reader.read();
    await reader.cancel();
    expect(Buffer.from(value ?? []).toString("utf8", 0, 5)).toBe("xxxxx");
  });
});
