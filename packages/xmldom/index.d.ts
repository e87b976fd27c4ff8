export * from "deferdom/xmldom";
