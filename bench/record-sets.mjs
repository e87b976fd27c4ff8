// What a user would take for the records of each standard file, and four fields of each, in XPath.
import { basename } from "node:path";

const SETS = {
  "gl.xml": {
    records: "/registry/commands/command",
    fields: { name: "proto/name", first: "param/name", alias: "alias/@name", opcode: "glx/@opcode" },
  },
  "Gio-2.0.gir": {
    defaultNamespace: "http://www.gtk.org/introspection/core/1.0",
    namespaces: { c: "http://www.gtk.org/introspection/c/1.0" },
    records: "/repository/namespace/*/method",
    fields: { name: "@name", symbol: "@c:identifier", returns: "return-value/type/@name", doc: "doc" },
  },
  "ssg-ubuntu2204-ds.xml": {
    namespaces: { "xccdf-1.2": "http://checklists.nist.gov/xccdf/1.2" },
    records: "//xccdf-1.2:Rule",
    fields: { id: "@id", severity: "@severity", title: "xccdf-1.2:title", reference: "xccdf-1.2:reference/@href" },
  },
  "kanjidic2.xml": {
    records: "/kanjidic2/character",
    fields: {
      literal: "literal",
      code: "codepoint/cp_value[@cp_type='ucs']",
      strokes: "misc/stroke_count",
      meaning: "reading_meaning/rmgroup/meaning",
    },
  },
  "vgmplay.xml": {
    records: "/softwarelist/software",
    fields: { name: "@name", description: "description", year: "year", publisher: "publisher" },
  },
};

/** For a file whose names we do not know. */
const ANY_FILE = {
  records: "/*/*",
  fields: { first: "@*[1]", last: "@*[last()]", child: "*/@*", leaf: "descendant::*[not(*)]" },
};

export function recordSetFor(path) {
  return SETS[basename(path)] ?? ANY_FILE;
}
