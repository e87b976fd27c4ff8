const xmldom = require("deferdom/xmldom");

exports.DOMException = xmldom.DOMException;
exports.DOMExceptionName = xmldom.DOMExceptionName;
exports.ExceptionCode = xmldom.ExceptionCode;
exports.ParseError = xmldom.ParseError;
