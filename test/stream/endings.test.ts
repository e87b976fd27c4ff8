// However a stream ends, it settles, and leaves its source as a `for await` loop that ended there would.

import { once } from "node:events";
import fs from "node:fs";
import http from "node:http";
import http2 from "node:http2";
import net from "node:net";
import { join } from "node:path";
import { parseStream, records } from "deferdom";
import fc from "fast-check";
import { describe, expect, it, onTestFinished } from "vitest";
import { scratchFolder } from "../node/support.js";
import { fuzzOptions } from "../support/fuzz.js";
import { collect, cutAt, utf8 } from "./support.js";

const CAUSE = new Error("the cause");

async function listen(server) {
  const sockets = new Set();
  server.on("connection", (socket) => sockets.add(socket.on("close", () => sockets.delete(socket))));
  await once(server.listen(0, "127.0.0.1"), "listening");
  onTestFinished(() => {
    for (const socket of sockets) socket.destroy();
    server.close();
  });
  return { host: "127.0.0.1", port: server.address().port };
}

const closed = (stream) => stream.closed || new Promise((resolve) => stream.once("close", resolve));

/**
 * Each kind makes sources that send the chunks and then stall, until `fail` breaks them. `left` describes what became of
 * one, once its reader is done.
 */
const KINDS = {
  generator: async () => (chunks) => {
    const gate = deferred();
    gate.promise.catch(() => {});
    let isCleanedUp = false;
    async function* generate() {
      try {
        yield* chunks;
        yield await gate.promise;
      } finally {
        isCleanedUp = true;
      }
    }
    const source = generate();
    async function left() {
      gate.resolve(" ");
      return { ...(await source.next()), isCleanedUp };
    }
    return { source, fail: () => gate.reject(CAUSE), left };
  },

  "tee branch": async () => (chunks) => {
    let controller: ReadableStreamDefaultController;
    let isCancelled = false;
    const [source, other] = new ReadableStream({
      start(given) {
        controller = given;
        for (const chunk of chunks) given.enqueue(chunk);
      },
      cancel() {
        isCancelled = true;
      },
    }).tee();
    async function left() {
      const wasCancelledEarly = isCancelled;
      await other.cancel().catch(() => {});
      return { wasCancelledEarly, isCancelled };
    }
    return { source, fail: () => controller.error(CAUSE), left, isLocked: () => source.locked };
  },

  async file() {
    const path = join(scratchFolder(), "a.xml");
    return (chunks) => {
      fs.writeFileSync(path, Buffer.concat([...chunks, Buffer.alloc(2 ** 18, " ")]));
      const source = fs.createReadStream(path, { highWaterMark: chunks[0].length + 20 });
      const left = async () => ({
        destroyed: source.destroyed,
        closed: Boolean(await closed(source)) || source.closed,
      });
      return { source, fail: () => source.destroy(CAUSE), left };
    };
  },

  async socket() {
    const server = net.createServer();
    const address = await listen(server);
    return async (chunks) => {
      const client = net.connect(address).on("error", () => {});
      for (const chunk of chunks) client.write(chunk);
      const [source] = await once(server, "connection");
      async function left() {
        await closed(client.resume());
        return { destroyed: source.destroyed };
      }
      return { source, fail: () => client.resetAndDestroy(), left };
    };
  },

  async request() {
    const server = http.createServer();
    const address = await listen(server);
    return async (chunks) => {
      const client = http.request({ ...address, method: "POST", agent: false });
      const answer = new Promise((resolve) => {
        client.on("response", ({ statusCode }) => resolve(statusCode)).on("error", () => resolve("no answer"));
      });
      for (const chunk of chunks) client.write(chunk);
      const [source, response] = await once(server, "request");
      async function left() {
        response.writeHead(400).end();
        const status = await answer;
        client.destroy();
        return { status };
      }
      return { source, fail: () => client.destroy(), left };
    };
  },

  async response() {
    const server = http.createServer();
    const address = await listen(server);
    return async (chunks) => {
      const client = http.get({ ...address, agent: false }).on("error", () => {});
      const [, response] = await once(server, "request");
      for (const chunk of chunks) response.write(chunk);
      const [source] = await once(client, "response");
      async function left() {
        await closed(response);
        return { destroyed: source.destroyed };
      }
      return { source, fail: () => response.destroy(), left };
    };
  },
};

function deferred() {
  const parts = {};
  parts.promise = new Promise((resolve, reject) => Object.assign(parts, { resolve, reject }));
  return parts;
}

/** What the platform's own loop leaves, if it is left after one chunk or its source fails there. */
async function leftByPlatform({ source, fail, left }, fails) {
  const iterator = source[Symbol.asyncIterator]();
  await iterator.next();
  if (fails) {
    fail();
    await collect({ [Symbol.asyncIterator]: () => iterator }).catch(() => {});
  }
  // On a tee branch this settles only once the other is cancelled too.
  const returned = iterator.return().catch(() => {});
  await Promise.race([returned, new Promise(setImmediate)]);
  return left();
}

const read = (source, asRecords, options?) =>
  asRecords ? collect(records(source, "e", options)) : parseStream(source, options);

/** Calls `act` once the first `length` bytes are parsed: at once, or when the parser has gone on to wait for more. */
function after(length, isLate, act) {
  return ({ bytes }) => {
    if (bytes < length) return;
    if (isLate) setImmediate(act);
    else act();
  };
}

const ENDINGS = {
  fault: ({ source }, { asRecords }) =>
    expect(read(source, asRecords)).rejects.toMatchObject({ code: "mismatched-tag" }),
  limit: ({ source }, { asRecords }) =>
    expect(read(source, asRecords, { limits: { maxBytes: 12 } })).rejects.toMatchObject({ code: "limit-bytes" }),
  abort({ source }, { asRecords, length, isLate }) {
    const controller = new AbortController();
    const onProgress = after(length, isLate, () => controller.abort(CAUSE));
    return expect(read(source, asRecords, { signal: controller.signal, onProgress })).rejects.toBe(CAUSE);
  },
  async break({ source }) {
    for await (const _ of records(source, "e")) break;
  },
  async failure({ source, fail }, { asRecords, length, isLate }) {
    let hasFailed = false;
    const onProgress = after(length, isLate, () => {
      if (!hasFailed) fail();
      hasFailed = true;
    });
    const error = await read(source, asRecords, { onProgress }).catch((thrown) => thrown);
    expect(error === CAUSE || error.code === "ECONNRESET", String(error)).toBe(true);
  },
};

describe.each(Object.keys(KINDS))("a %s", (kind) => {
  it.each(Object.keys(ENDINGS))("is left as the platform leaves it after a %s", async (ending) => {
    const open = await KINDS[kind]();
    const expected = await leftByPlatform(await open([utf8("<a>")]), ending === "failure");
    const cuts = fc.uniqueArray(fc.integer({ min: 1, max: 20 }), { maxLength: 3 });
    const plan = fc.record({
      count: fc.integer({ min: 1, max: 50 }),
      cuts,
      asRecords: fc.boolean(),
      isLate: fc.boolean(),
    });
    const property = fc.asyncProperty(plan, async (choices) => {
      const bytes = utf8(
        `<a>${"<e>the text of a record</e>".repeat(choices.count)}${ending === "fault" ? "</b>" : ""}`,
      );
      const opened = await open(cutAt(bytes, choices.cuts));
      await ENDINGS[ending](opened, { ...choices, length: bytes.length });
      expect(opened.isLocked?.()).toBeFalsy();
      expect(await opened.left()).toEqual(expected);
    });
    await fc.assert(property, fuzzOptions(5));
  });
});

describe("a server", () => {
  const BAD = `<a></b>${" ".repeat(100_000)}`;
  const handler = (options?) => (request, response) =>
    parseStream(request, options).then(
      () => response.end(),
      () => response.writeHead(400).end(),
    );

  it.each([
    ["a malformed body", undefined],
    ["a body that it never began to read", { signal: AbortSignal.abort() }],
  ])("can answer %s", async (_, options) => {
    const { host, port } = await listen(http.createServer(handler(options)));
    expect((await fetch(`http://${host}:${port}`, { method: "POST", body: BAD })).status).toBe(400);
  });

  it("can answer over HTTP/2", async () => {
    const { host, port } = await listen(http2.createServer(handler()));
    const session = http2.connect(`http://${host}:${port}`).on("error", () => {});
    const [headers] = await once(session.request({ ":method": "POST" }).end(BAD), "response");
    session.destroy();
    expect(headers[":status"]).toBe(400);
  });
});

describe("an iterator", () => {
  const iterable = (methods) => ({ [Symbol.asyncIterator]: () => methods });

  it("is not waited for if it never finishes returning", async () => {
    const source = iterable({ next: async () => ({ value: "<a></b>" }), return: () => new Promise(() => {}) });
    await expect(parseStream(source)).rejects.toMatchObject({ code: "mismatched-tag" });
  });

  it("is not asked to return once it has failed", async () => {
    let returns = 0;
    await expect(parseStream(iterable({ next: () => Promise.reject(CAUSE), return: () => returns++ }))).rejects.toBe(
      CAUSE,
    );
    expect(returns).toBe(0);
  });
});
