import { constants } from "node:buffer";
import { setTimeout as sleep } from "node:timers/promises";
import { parse, serialize, serializeToBytes, serializeToStream } from "deferdom";
import { describe, expect, it } from "vitest";
import { thrownBy } from "../support/thrown.js";
import { readAll, rootOf } from "./support.js";

describe("serializeToStream", () => {
  const many = `<a>${'<b x="é">漢😀&amp;</b>\n'.repeat(20_000)}</a>`;

  it.each([{}, { indent: 2, encoding: "UTF-16" }, { encoding: "latin1" }, { preserve: true, encoding: "UTF-32" }])(
    "gives the bytes of serializeToBytes with %j",
    async (options) => {
      const document = parse(many);
      const bytes = await readAll(serializeToStream(document, options));
      expect(bytes.equals(serializeToBytes(document, options))).toBe(true);
      expect(rootOf(bytes).lastElementChild.textContent).toBe("漢😀&");
    },
  );

  it.each([
    ["many nodes", (a) => a.append(...Array(3000).fill("x".repeat(1000)), "\0")],
    ["one text", (a) => a.append(`${"x".repeat(3e6)}\0`)],
    ["one attribute", (a) => a.setAttribute("x", `${"x".repeat(3e6)}\0`)],
    ["one comment", (a) => a.append(a.ownerDocument.createComment(`${"x".repeat(3e6)}\0`))],
  ])("writes %s only as fast as they are read", async (_, edit) => {
    const a = rootOf("<a/>");
    edit(a);
    // The fault at the end would fail a stream that ran ahead.
    const reader = serializeToStream(a).getReader();
    await sleep(5);
    let length = 0;
    const readOn = async () => {
      for (let next = await reader.read(); !next.done; next = await reader.read()) {
        expect(next.value.length).toBeLessThanOrEqual(131_072);
        length += next.value.length;
      }
    };
    await expect(readOn()).rejects.toThrow("U+0000");
    expect(length).toBeGreaterThan(2.8e6);
  });

  it("cuts a long value without harm to references, line ends, characters or ]]>", () => {
    for (let shift = 0; shift < 17; shift++) {
      const repeated = (unit) => "x".repeat(shift) + unit.repeat(3000);
      const a = rootOf(`<a v="${repeated("&#x41;\r\n😀&amp;")}">${repeated("&#x41;\r\n😀&amp;")}<![CDATA[]]></a>`);
      a.lastChild.data = repeated("]]>😀\n");
      expect(serialize(a)).toBe(
        `<a v="${repeated("A 😀&amp;")}">${repeated("A\n😀&amp;")}<![CDATA[${repeated("]]]]><![CDATA[>😀\n")}]]></a>`,
      );
    }
  });

  it("fails if the document is edited meanwhile", async () => {
    const document = parse(many);
    const stream = serializeToStream(document);
    document.documentElement.lastChild.remove();
    await expect(readAll(stream)).rejects.toMatchObject({ code: "edited-while-writing" });
  });

  it("lets streams run side by side, and refuses bad options at once", async () => {
    const other = many.replaceAll("b", "c");
    const both = await Promise.all([many, other].map((xml) => readAll(serializeToStream(parse(xml)))));
    expect(both.map(String)).toEqual([many, other]);
    expect(() => serializeToStream(parse("<a/>"), { newline: "" })).toThrow(TypeError);
  });

  it("is where serialize points when the output is too long for a string", () => {
    const lines = Math.ceil(constants.MAX_STRING_LENGTH / 2 ** 20);
    const document = parse(`<a>${"<b/>".repeat(lines)}</a>`);
    const error = thrownBy(() => serialize(document, { indent: 2 ** 20 }));
    expect(error.code).toBe("limit-string-length");
    expect(error.message).toContain("serializeToStream");
  });
});
