import { DocumentBuilderFactory } from "deferdom/jaxp";

/** A dom3 document that keeps its entity references. */
export function parseDom3(text) {
  const factory = DocumentBuilderFactory.newInstance();
  factory.setExpandEntityReferences(false);
  return factory.newDocumentBuilder().parse(new TextEncoder().encode(text));
}

/** What `action` throws, as its name and code. */
export function refusal(action) {
  try {
    action();
  } catch (error) {
    return `${error.name} ${error.code}`;
  }
  return "no error";
}
