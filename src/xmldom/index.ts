// "deferdom/xmldom": the exports of @xmldom/xmldom.
export * from "../lib-dom.js";
