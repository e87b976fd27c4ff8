// What the list walk and SAX hand their names, attributes and text to. ../native/XercesLists.java has the same two.

/** The reader of timed work. It looks into each string, so that one that is made lazily has to be made. */
export class Sum {
  sum = 0;

  element(name) {
    this.text(name);
  }

  attribute(name, value) {
    this.text(name);
    this.text(value);
  }

  text(text) {
    if (text.length > 0) this.sum = (this.sum + text.length + text.charCodeAt(text.length - 1)) | 0;
  }
}

export function hashOf(text, start = 0) {
  let hash = start;
  for (let i = 0; i < text.length; i++) hash = (Math.imul(hash, 31) + text.charCodeAt(i)) | 0;
  return hash;
}

/** What libraries must agree on: names and text in order, and attributes in any order, since Xerces sorts them. */
export class ContentDigest {
  elements = 0;
  attributes = 0;
  hash = 0;
  attributeHash = 0;

  element(name) {
    this.elements++;
    this.text(`\0${name}\0`);
  }

  attribute(name, value) {
    this.attributes++;
    this.attributeHash = (this.attributeHash + hashOf(`${name}=${value}`)) | 0;
  }

  text(text) {
    this.hash = hashOf(text, this.hash);
  }
}
