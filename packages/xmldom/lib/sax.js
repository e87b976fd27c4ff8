const xmldom = require("deferdom/xmldom");

exports.ParseError = xmldom.ParseError;
