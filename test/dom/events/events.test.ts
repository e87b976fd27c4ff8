import { CustomEvent, Event, MutationEvent, parse } from "deferdom";
import { describe, expect, it, vi } from "vitest";
import { parseDom3, refusal } from "../dom3.js";

const SOURCE = '<r><a x="1"><b>text</b></a><c/></r>';

/** Dispatches at `b`, with listeners of both kinds on the whole way. */
function route(document, event, react = () => {}) {
  const heard = [];
  const target = document.getElementsByTagName("b")[0];
  for (let node = target; node !== document; node = node.parentNode) {
    for (const capture of [false, true]) {
      const listener = ({ currentTarget, eventPhase }) => {
        heard.push(`${currentTarget.nodeName}${eventPhase}${capture ? "c" : ""}`);
        react(heard.at(-1));
      };
      node.addEventListener("x", listener, capture);
    }
  }
  target.dispatchEvent(event);
  return heard.join(" ");
}

describe("an event", () => {
  it("is captured, reaches its target, and bubbles if it may", () => {
    expect(route(parse(SOURCE), new Event("x", { bubbles: true }))).toBe("r1c a1c b2c b2 a3 r3");
    expect(route(parse(SOURCE), new Event("x"))).toBe("r1c a1c b2c b2");
  });

  it("is not captured at its target in dom3", () => {
    expect(route(parseDom3(SOURCE), new Event("x", { bubbles: true }))).toBe("r1c a1c b2 a3 r3");
  });

  it("keeps its path when a listener moves the target, and can be stopped", () => {
    const document = parse(SOURCE);
    const event = new Event("x", { bubbles: true });
    const react = (step) => (step === "a3" ? event.stopPropagation() : document.getElementsByTagName("b")[0]?.remove());
    expect(route(document, event, react)).toBe("r1c a1c b2c b2 a3");
    expect([event.eventPhase, event.currentTarget, event.target.nodeName, event.cancelBubble]).toEqual([
      0,
      null,
      "b",
      false,
    ]);
  });

  it("stops before the next listener only by stopImmediatePropagation", () => {
    const document = parse(SOURCE);
    const heard = [];
    for (const stop of ["stopPropagation", "stopImmediatePropagation", "preventDefault"]) {
      document.addEventListener("x", (event) => heard.push(stop) && event[stop]());
    }
    document.dispatchEvent(new Event("x"));
    expect(heard).toEqual(["stopPropagation", "stopImmediatePropagation"]);
  });

  it.each([
    [true, false, false],
    [false, false, true],
    [true, true, true],
  ])(
    "that is cancelable: %s, with a passive listener: %s, makes dispatchEvent return %s",
    (cancelable, passive, result) => {
      const document = parse(SOURCE);
      document.addEventListener("x", (event) => event.preventDefault(), { passive });
      expect(document.dispatchEvent(new Event("x", { cancelable }))).toBe(result);
    },
  );

  it("comes from createEvent, and needs a type before it is dispatched", () => {
    const document = parse(SOURCE);
    const event = document.createEvent("customevent");
    expect(refusal(() => document.dispatchEvent(event))).toBe("InvalidStateError 11");
    expect(refusal(() => parseDom3(SOURCE).dispatchEvent(event))).toBe("EventException 0");
    expect(refusal(() => document.createEvent("constructor"))).toBe("NotSupportedError 9");
    event.initCustomEvent("x", true, false, 7);
    expect([event instanceof CustomEvent, event.detail, document.dispatchEvent(event)]).toEqual([true, 7, true]);
    expect(() => document.dispatchEvent(new globalThis.Event("x"))).toThrow(/createEvent/);
  });

  it("cannot be dispatched or initialized again on its way", () => {
    const document = parse(SOURCE);
    let outcome = "not heard";
    document.addEventListener("x", (event) => {
      event.initEvent("y");
      outcome = `${event.type} ${refusal(() => document.dispatchEvent(event))}`;
    });
    document.dispatchEvent(new Event("x"));
    expect(outcome).toBe("x InvalidStateError 11");
  });
});

describe("a listener", () => {
  it("is added once, and removed by hand, by once or by its signal", () => {
    const document = parse(SOURCE);
    const controller = new AbortController();
    const [twice, once, signalled, removed] = [vi.fn(), vi.fn(), vi.fn(), vi.fn()];
    document.addEventListener("x", twice);
    document.addEventListener("x", twice);
    document.addEventListener("x", { handleEvent: once }, { once: true });
    document.addEventListener("x", signalled, { signal: controller.signal });
    document.addEventListener("x", () => document.removeEventListener("x", removed));
    document.addEventListener("x", removed);
    document.dispatchEvent(new Event("x"));
    controller.abort();
    document.dispatchEvent(new Event("x"));
    expect([twice, once, signalled, removed].map((listener) => listener.mock.calls.length)).toEqual([2, 1, 1, 0]);
  });

  it("that throws is reported, and does not stop the others", () => {
    const document = parse(SOURCE);
    const [reportError, next, error] = [vi.fn(), vi.fn(), new Error("faulty")];
    vi.stubGlobal("reportError", reportError);
    document.addEventListener("x", () => {
      throw error;
    });
    document.addEventListener("x", next);
    document.dispatchEvent(new Event("x"));
    vi.unstubAllGlobals();
    expect([reportError.mock.calls, next.mock.calls.length]).toEqual([[[error]], 1]);
  });
});

describe("mutation events", () => {
  const TYPES = [
    "SubtreeModified",
    "NodeInserted",
    "NodeRemoved",
    "NodeInsertedIntoDocument",
    "NodeRemovedFromDocument",
    "AttrModified",
    "CharacterDataModified",
  ];

  function eventsOf(edit, document = parseDom3(SOURCE)) {
    const events = [];
    for (const type of TYPES) document.addEventListener(`DOM${type}`, (event) => events.push(event), true);
    const [a, b, c] = ["a", "b", "c"].map((name) => document.getElementsByTagName(name)[0]);
    edit({ document, a, b, c });
    return events;
  }
  const summary = (events) => events.map(({ type, target }) => `${type.slice(3)} ${target.nodeName}`);

  it("tell of a move, before and after", () => {
    const events = eventsOf(({ b, c }) => c.appendChild(b));
    expect(summary(events)).toEqual([
      "NodeRemoved b",
      "NodeRemovedFromDocument b",
      "NodeRemovedFromDocument #text",
      "NodeInserted b",
      "NodeInsertedIntoDocument b",
      "NodeInsertedIntoDocument #text",
      "SubtreeModified a",
      "SubtreeModified c",
    ]);
    expect([events[0].relatedNode.nodeName, events[3].relatedNode.nodeName]).toEqual(["a", "c"]);
  });

  it("tell of attributes and of text, with the values", () => {
    const events = eventsOf(({ a, b }) => {
      a.setAttribute("x", "2");
      a.setAttribute("y", "3");
      a.removeAttribute("x");
      b.firstChild.appendData("!");
    }).filter(({ type }) => type !== "DOMSubtreeModified");
    expect(events.map((event) => [event.attrName, event.attrChange, event.prevValue, event.newValue])).toEqual([
      ["x", MutationEvent.MODIFICATION, "1", "2"],
      ["y", MutationEvent.ADDITION, null, "3"],
      ["x", MutationEvent.REMOVAL, "2", null],
      [null, 0, "text", "text!"],
    ]);
    expect(events[2].relatedNode.value).toBe("2");
  });

  it("do not fire in the web dialect, nor for reading", () => {
    expect(eventsOf(({ b, c }) => c.appendChild(b), parse(SOURCE))).toEqual([]);
    expect(eventsOf(({ a }) => a.getAttributeNode("x").firstChild)).toEqual([]);
  });

  it("let a listener edit, even the node that is leaving", () => {
    const document = parseDom3(SOURCE);
    const root = document.documentElement;
    const [a, c] = root.childNodes;
    c.addEventListener("DOMNodeInserted", () => c.setAttribute("count", String(c.childNodes.length)));
    a.addEventListener("DOMNodeRemoved", () => c.appendChild(a));
    expect(refusal(() => root.removeChild(a))).toBe("NotFoundError 8");
    expect([a.parentNode, c.getAttribute("count")]).toEqual([c, "1"]);
  });

  it("reach a node's listeners after it was adopted", () => {
    const node = parse(SOURCE).documentElement.lastChild;
    const listener = vi.fn();
    node.addEventListener("DOMAttrModified", listener);
    parseDom3(SOURCE).adoptNode(node).setAttribute("y", "1");
    expect(listener).toHaveBeenCalledOnce();
  });
});
