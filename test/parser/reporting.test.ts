import { execFileSync } from "node:child_process";
import { gzipSync } from "node:zlib";
import { parse } from "deferdom";
import { describe, expect, it } from "vitest";
import { errorOf } from "./helpers.js";

describe("what the caller is told", () => {
  it.each(["utf8", "latin1"])("a gzip file that was read as %s text is recognised", (encoding) => {
    expect(errorOf(gzipSync("<a/>").toString(encoding)).message).toContain("gzip");
  });

  it("an unread parameter entity is a warning, and an external subset that nobody asked for is none", () => {
    const heard = [];
    const onError = ({ code, severity, column }) => heard.push([code, severity, column]);
    parse('<!DOCTYPE a SYSTEM "d"><a/>', { onError });
    expect(heard).toEqual([]);
    parse('<!DOCTYPE a [<!ENTITY % p SYSTEM "p">%p;]><a/>', { onError });
    expect(heard).toEqual([["unread-dtd", "warning", 38]]);
  });

  it("errors that are kept do not keep their document", () => {
    const script = `
      const { parse } = require("deferdom");
      const kept = [];
      function collect(options) {
        try { parse(Buffer.from("<a>" + "x".repeat(2e7)), options); } catch (error) { kept.push(error); }
      }
      collect({});
      collect({ validate: true });
      collect({ validate: true, onError: (error) => kept.push(error) });
      (() => {
        const schema = require("deferdom/xsd").compileSchema('<schema xmlns="http://www.w3.org/2001/XMLSchema"/>');
        kept.push(...schema.validate(parse(Buffer.from("<a>" + "x".repeat(2e7) + "</a>"))));
      })();
      setImmediate(() => {
        gc();
        gc();
        console.log(JSON.stringify([kept.map(({ code }) => code), process.memoryUsage().arrayBuffers]));
      });`;
    const [codes, bytes] = JSON.parse(execFileSync(process.execPath, ["--expose-gc", "-e", script]));
    expect(codes).toEqual(["unexpected-end", "no-dtd", "no-dtd", "unexpected-end", "cvc-elt.1"]);
    expect(bytes).toBeLessThan(1e7);
  });
});
