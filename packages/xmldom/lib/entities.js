const xmldom = require("deferdom/xmldom");

exports.entityMap = xmldom.HTML_ENTITIES;
exports.HTML_ENTITIES = xmldom.HTML_ENTITIES;
exports.XML_ENTITIES = xmldom.XML_ENTITIES;
