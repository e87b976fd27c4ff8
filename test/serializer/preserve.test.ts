import { parse, serialize, serializeToBytes } from "deferdom";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { forceSweep } from "../dom/support.js";
import { fuzzOptions } from "../support/fuzz.js";
import { thrownBy } from "../support/thrown.js";
import { applyEdits, edits, nodesBelow, source } from "./documents.js";
import { describe as describeNode, ENCODERS, meaningOf, rootOf } from "./support.js";

const preserve = { preserve: true };

function after(xml, edit, parseOptions) {
  const document = parse(xml, parseOptions);
  edit(document.documentElement, document);
  return serialize(document, preserve);
}

describe("preserve", () => {
  const tag = "<a  x = '1'\r\n   y=\"&#x41;\" ></a\t>";

  it.each([
    ["sets a value in its quotes", (a) => a.setAttribute("x", "'\""), tag.replace("'1'", "'&apos;\"'")],
    ["adds an attribute", (a) => a.setAttribute("z", "3"), tag.replace('" >', '" z="3" >')],
    ["removes an attribute", (a) => a.removeAttribute("y"), "<a  x = '1' ></a\t>"],
    ["uses the source's line ends", (a) => a.append("1\n2"), tag.replace("><", ">1\r\n2<")],
  ])("%s", (_, edit, expected) => {
    expect(after(tag, edit)).toBe(expected);
  });

  it("opens an empty-element tag for a child, and keeps end tags when the children go", () => {
    expect(after("<a />", (a) => a.append("t"))).toBe("<a >t</a>");
    expect(after("<a>t</a >", (a) => a.firstChild.remove())).toBe("<a></a >");
  });

  it("keeps the lines around the root", () => {
    const xml = "\ufeff<?xml version='1.0'?>\r\n<!--1-->\r\n\r\n<!--2-->\r\n<a/>\r\n<?p?>\r\n";
    expect(after(xml, (_, document) => document.firstChild.remove())).toBe(xml.replace("<!--1-->\r\n\r\n", ""));
    expect(after(xml, (a) => a.previousSibling.remove())).toBe(xml.replace("\r\n\r\n<!--2-->", ""));
    expect(after(xml, (_, document) => document.lastChild.remove())).toBe(xml.replace("<?p?>\r\n", ""));
  });

  it("counts what a parse option dropped as removed", () => {
    const xml = "<!--c-->\n<a x='1'>\n <b>1<!--c-->2</b>\n <c>&#65;</c>\n</a>\n";
    const written = (options) => after(xml, () => {}, options);
    expect(written({ ignoreComments: true })).toBe("<a x='1'>\n <b>12</b>\n <c>&#65;</c>\n</a>\n");
    expect(written({ ignoreBlankText: true })).toBe("<!--c-->\n<a x='1'><b>1<!--c-->2</b><c>&#65;</c></a>\n");
  });

  it("declares the namespaces of a moved element", () => {
    expect(
      after("<a><b xmlns:p='u' xmlns='d'><p:c  p:x='1'><e /></p:c></b></a>", (a) => a.append(a.firstChild.firstChild)),
    ).toBe("<a><b xmlns:p='u' xmlns='d'></b><p:c xmlns:p=\"u\"  p:x='1'><e xmlns=\"d\" /></p:c></a>");
  });

  it("does not let two texts join into ]]> or into one line end", () => {
    expect(after("<a>]]<b/>></a>", (a) => a.childNodes[1].remove())).toBe("<a>]]&gt;</a>");
    expect(rootOf(after("<a>\r<b/>\n</a>", (a) => a.childNodes[1].remove())).textContent).toBe("\n\n");
  });

  const doctype = "<!DOCTYPE a [<!ENTITY e '<b/>t<c/>'><!ENTITY t 'v'><!ATTLIST a d CDATA '1'>]>";

  it("keeps the references whose nodes are as they were", () => {
    const xml = `${doctype}<a>&e;\n&e;&t;</a>`;
    expect(after(xml, (a) => a.setAttribute("x", "1"))).toBe(`${doctype}<a x="1">&e;\n&e;&t;</a>`);
    expect(after(xml, (a) => a.firstChild.remove())).toBe(`${doctype}<a>t<c/>\n&e;&t;</a>`);
    expect(after(xml, (a) => a.lastElementChild.remove())).toBe(`${doctype}<a>&e;\n<b/>t&t;</a>`);
  });

  it("keeps a reference whatever happens to the nodes beside it", () => {
    const xml = `${doctype}<a><s d='2'/>&e;x&t;<![CDATA[]]><u/></a>`;
    const outAndBack = (node, document) => {
      const { parentNode, nextSibling } = node;
      node.remove();
      forceSweep(document);
      parentNode.insertBefore(node, nextSibling);
    };
    expect(after(xml, (a, document) => outAndBack(a.firstChild, document))).toBe(xml);
    expect(after(xml, (a, document) => outAndBack(a.lastChild.previousSibling, document))).toBe(xml);
    expect(
      after(xml, (a, document) => {
        outAndBack(a, document);
        a.firstChild.remove();
        a.lastChild.previousSibling.remove();
        forceSweep(document);
      }),
    ).toBe(`${doctype}<a>&e;x&t;<u/></a>`);
  });

  it("keeps a reference that follows an overwritten default", () => {
    const xml = `${doctype}<a><a/>&e;</a>`;
    expect(after(xml, (a) => a.firstChild.setAttribute("d", "2"))).toBe(xml.replace("<a/>", '<a d="2"/>'));
  });

  it("expands a reference whose nodes were parted", () => {
    const xml = "<!DOCTYPE a [<!ENTITY e '<b><c/></b><d/>'>]><a>&e;</a>";
    expect(after(xml, (a) => a.firstChild.after("t"))).toContain("]><a><b><c/></b>t<d/></a>");
    expect(after(xml, (a) => a.append(a.firstChild))).toContain("]><a><d/><b><c/></b></a>");
    expect(after(xml, (a) => a.replaceChildren(a.firstChild.firstChild))).toContain("]><a><c/></a>");
  });

  it("does not take the rest of a run for a whole one", () => {
    const xml = "<!DOCTYPE a [<!ENTITY f 'p<g/>r'>]><a>&f;&f;<s/></a>";
    const written = after(xml, (a) => a.lastChild.append(a.removeChild(a.firstChild), "!"));
    expect(written).toContain("]><a><g/>rp<g/>r<s>p!</s></a>");
  });

  it("keeps references to empty entities", () => {
    const xml = "<!DOCTYPE a [<!ENTITY n ''>]><a>&n;<b>&n;</b>&n;t&n;<b/>&n;&n;</a>";
    expect(after(xml, (a) => a.firstChild.setAttribute("x", "1"))).toBe(xml.replace("<b>", '<b x="1">'));
  });

  it("expands a reference that has moved to where its prefixes mean something else", () => {
    const xml = "<!DOCTYPE a [<!ENTITY e '<p:i/>'>]><a xmlns:p='u'><b xmlns:p='v'>&e;</b></a>";
    for (const entityReferenceNodes of [false, true])
      expect(after(xml, (a) => a.append(a.firstChild.firstChild), { entityReferenceNodes })).toContain(
        '</b><p:i xmlns:p="v"/>',
      );
  });

  it("does without the DTD where the doctype is not written", () => {
    const xml = `${doctype}<a x='&t;' >&e;&t;<d>&#65;</d></a>`;
    const expected = "<a x='v' d=\"1\" ><b/>t<c/>v<d>&#65;</d></a>";
    expect(serialize(rootOf(xml), preserve)).toBe(expected);
    expect(after(xml, (_, document) => document.doctype.remove())).toBe(expected);
  });

  it("changes the encoding or the declaration when asked", () => {
    const document = parse("\ufeff<?xml version='1.0' encoding='utf-8'?>\n<a  x='€'>é€</a >");
    expect(Buffer.from(serializeToBytes(document, { ...preserve, encoding: "latin1" })).toString("latin1")).toBe(
      "<?xml version='1.0' encoding='ISO-8859-1'?>\n<a  x='&#8364;'>é&#8364;</a >",
    );
    expect(serialize(document, { ...preserve, declaration: false })).toBe("\ufeff<a  x='€'>é€</a >");
  });

  it("says what to do about a source in an encoding that cannot be written", () => {
    const document = parse(Buffer.from('<?xml version="1.0" encoding="Shift_JIS"?><a>\x82\xa0</a >', "latin1"));
    expect(thrownBy(() => serializeToBytes(document, preserve)).message).toMatch(/Shift_JIS.*encoding option/);
    expect(Buffer.from(serializeToBytes(document, { ...preserve, encoding: "UTF-8" })).toString()).toBe(
      '<?xml version="1.0" encoding="UTF-8"?><a>あ</a >',
    );
  });

  it("stays right while many edits have rows reused", () => {
    const document = parse(`${doctype}<a><keep  x='1'>&e;</keep ><moved y='2'>&e;<z/></moved ></a>`);
    const a = document.documentElement;
    const moved = a.removeChild(a.lastChild);
    moved.firstChild.remove();
    for (let i = 0; i < 100_000; i++) a.appendChild(document.createElement("n")).remove();
    a.append(moved);
    expect(serialize(document, preserve)).toBe(
      `${doctype}<a><keep  x='1'>&e;</keep ><moved y='2'>t<c/><z/></moved ></a>`,
    );
  });
});

describe("preserve, on generated documents", () => {
  const keepingOptions = fc.record({ coalesce: fc.boolean(), entityReferenceNodes: fc.boolean() });

  it("gives an unedited one back byte for byte", () => {
    const property = fc.property(source, keepingOptions, ({ text, bytes }, options) => {
      expect(bytes.equals(serializeToBytes(parse(bytes, options), preserve))).toBe(true);
      expect(serialize(parse(text, options), preserve)).toBe(text);
    });
    fc.assert(property, fuzzOptions(200));
  });

  it("changes nothing but the attribute that was set", () => {
    const property = fc.property(source, keepingOptions, fc.nat(), ({ text, encoding, bytes }, options, pick) => {
      const document = parse(bytes, options);
      const written = nodesBelow(document).filter((node) => node.nodeType === 1 && node.localName !== "i");
      written[pick % written.length].setAttribute("added", "1");
      expect(serialize(document, preserve).replace(' added="1"', "")).toBe(text);
      expect(ENCODERS[encoding](serialize(document, preserve)).equals(serializeToBytes(document, preserve))).toBe(true);
    });
    fc.assert(property, fuzzOptions(400));
  });

  it("writes what the tree says after any edits and moves", () => {
    const dropping = fc.constantFrom({}, {}, {}, { ignoreComments: true }, { ignoreBlankText: true });
    const property = fc.property(source, keepingOptions, dropping, edits, ({ bytes }, options, dropped, steps) => {
      const document = parse(bytes, { ...options, ...dropped });
      const root = document.documentElement;
      applyEdits(root, steps);
      for (const chosen of [preserve, { ...preserve, encoding: "UTF-8" }, {}])
        expect(meaningOf(parse(serializeToBytes(document, chosen)))).toEqual(meaningOf(document));
      expect(describeNode(rootOf(serializeToBytes(root, { ...preserve, declaration: true })))).toEqual(
        describeNode(root),
      );
    });
    fc.assert(property, fuzzOptions(400));
  });
});
