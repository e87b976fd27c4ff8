import { symlinkSync } from "node:fs";
import { parse } from "deferdom";
import { fileResolver, loadCatalog } from "deferdom/node";
import { compileSchema } from "deferdom/xsd";
import { describe, expect, it } from "vitest";
import { builderWith, folderWith, listenTo, schemaOf } from "../jaxp/support.js";

function messagesOf(systemId, resolve, baseURI) {
  const messages = [];
  parse(`<!DOCTYPE a SYSTEM "${systemId}"><a/>`, {
    resolve,
    baseURI,
    onError: ({ message }) => messages.push(message),
  });
  return messages.join("\n");
}

describe("a message about something that was not found", () => {
  it("names each file that was looked for", () => {
    const at = folderWith({ "docs/a.xml": "", "dtd/other.dtd": "" });
    const [own, named] = [fileResolver(at("docs")), fileResolver(at("dtd"), { byName: true })];
    const message = messagesOf("v1/a.dtd", (request) => own(request) ?? named(request), at("docs/a.xml"));
    for (const name of ["docs/v1/a.dtd", "dtd/v1/a.dtd", "dtd/a.dtd"]) expect(message).toContain(`no file ${at(name)}`);
  });

  it("says that a file is out of bounds, and not whether it exists", () => {
    const at = folderWith({ "docs/a.xml": "", "b.dtd": "" });
    symlinkSync(at("b.dtd"), at("docs/link.dtd"));
    const about = (systemId) => messagesOf(systemId, fileResolver(at("docs")));
    expect(about("../b.dtd")).toContain(`looked for ${at("b.dtd")}, but only below ${at("docs")}`);
    expect(about("../c.dtd").replaceAll("c.dtd", "b.dtd")).toBe(about("../b.dtd"));
    expect(about("link.dtd")).toContain("is a link out of");
  });

  it("says what a catalog gave, and which catalog could not be read", () => {
    const at = folderWith({
      "catalog.xml": `<catalog xmlns="urn:oasis:names:tc:entity:xmlns:xml:catalog">
        <system systemId="a.dtd" uri="gone.dtd"/><nextCatalog catalog="next.xml"/></catalog>`,
    });
    const { resolve } = loadCatalog(at("catalog.xml"));
    expect(messagesOf("a.dtd", resolve)).toContain(`${at("gone.dtd")}, which does not exist`);
    expect(messagesOf("b.dtd", resolve)).toContain(`no entry for it; the catalog ${at("next.xml")} was passed over`);
  });

  it("names a schema's file", () => {
    const at = folderWith({});
    const messages = [];
    compileSchema(schemaOf('<xs:import namespace="urn:b" schemaLocation="b.xsd"/>'), {
      resolve: fileResolver(at("")),
      onError: ({ message }) => messages.push(message),
    });
    expect(messages).toEqual([expect.stringContaining(at("b.xsd"))]);
  });

  it("names the file through JAXP", () => {
    const at = folderWith({ "a.xml": '<!DOCTYPE a SYSTEM "dtd/a.dtd"><a/>' });
    const builder = builderWith();
    const heard = listenTo(builder);
    builder.parse(at("a.xml"));
    expect(heard.warning[0].message).toContain(at("dtd/a.dtd"));
  });
});
