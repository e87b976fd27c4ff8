const xmldom = require("deferdom/xmldom");

exports.assign = xmldom.assign;
exports.find = xmldom.find;
exports.freeze = xmldom.freeze;
exports.hasDefaultHTMLNamespace = xmldom.hasDefaultHTMLNamespace;
exports.hasOwn = xmldom.hasOwn;
exports.HTML_BOOLEAN_ATTRIBUTES = xmldom.HTML_BOOLEAN_ATTRIBUTES;
exports.HTML_RAW_TEXT_ELEMENTS = xmldom.HTML_RAW_TEXT_ELEMENTS;
exports.HTML_VOID_ELEMENTS = xmldom.HTML_VOID_ELEMENTS;
exports.isHTMLBooleanAttribute = xmldom.isHTMLBooleanAttribute;
exports.isHTMLEscapableRawTextElement = xmldom.isHTMLEscapableRawTextElement;
exports.isHTMLMimeType = xmldom.isHTMLMimeType;
exports.isHTMLRawTextElement = xmldom.isHTMLRawTextElement;
exports.isHTMLVoidElement = xmldom.isHTMLVoidElement;
exports.isValidMimeType = xmldom.isValidMimeType;
exports.MIME_TYPE = xmldom.MIME_TYPE;
exports.NAMESPACE = xmldom.NAMESPACE;
