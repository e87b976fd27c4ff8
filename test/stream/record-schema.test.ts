import { records } from "deferdom";
import { compileSchema } from "deferdom/xsd";
import { describe, expect, it } from "vitest";
import { collect, inChunks } from "./support.js";

const holding = (name, type) => `<xs:element name="${name}"><xs:complexType><xs:sequence>
  <xs:element name="n" type="xs:${type}" maxOccurs="unbounded"/></xs:sequence></xs:complexType></xs:element>`;
const schema = compileSchema(`<xs:schema xmlns:xs="http://www.w3.org/2001/XMLSchema">
  ${holding("numbers", "int")}${holding("words", "string")}</xs:schema>`);

async function reports(xml, options?) {
  const heard = [];
  const onError = ({ severity, code, line }) => heard.push(`${line} ${severity === "warning" ? code : severity}`);
  await collect(records(inChunks(xml, 5000), "n", { schema, onError, ...options }));
  return heard;
}

describe("records with a schema", () => {
  it("knows a record's place long after its ancestors' tags were dropped", async () => {
    expect(await reports(`<numbers>${"<n>1</n>\n".repeat(10_000)}<n>bad</n></numbers>`)).toEqual(["10001 error"]);
  });

  it("judges one name by its place in each document, and warns where it has none", async () => {
    const xml = ["words", "numbers", "words", "other"].map((root) => `<${root}><n>text</n></${root}>`).join("\n");
    expect(await reports(xml, { multiple: true })).toEqual(["2 error", "4 undeclared-record"]);
  });
});
