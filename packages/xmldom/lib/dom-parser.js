const xmldom = require("deferdom/xmldom");

exports.DOMImplementation = xmldom.DOMImplementation;
exports.DOMParser = xmldom.DOMParser;
exports.normalizeLineEndings = xmldom.normalizeLineEndings;
exports.onErrorStopParsing = xmldom.onErrorStopParsing;
exports.onWarningStopParsing = xmldom.onWarningStopParsing;
exports.XMLSerializer = xmldom.XMLSerializer;
