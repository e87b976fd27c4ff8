// Loading takes time for each byte, so Node's build has these parts in files of their own, which load on first use.
// For each part: the modules through which it is entered. All their functions are ways in, and so are the classes,
// static methods and other callable names that are listed.
// A way in can be called or constructed, and no more: see stand-ins.mjs.
export const LAZY_PARTS = {
  xpath: { "xpath/program": ["programOf"] },
  "xpath-values": { "dom/query/xpath-values": [], "xpath/tree": [], "xpath/values": [] },
  selectors: { "selectors/selector": ["selectorOf"] },
  serializer: { "serializer/index": ["RecordSource", "RecordWriter"] },
  dtd: {
    "parser/dtd/doctype": ["DoctypeScanner"],
    "parser/dtd/attribute-rules": ["AttributeRules.of"],
  },
  "dtd-validator": { "parser/dtd/validator": ["DtdValidator"] },
  "scalar-scanner": { "parser/plain-scanner": ["PlainScanner"] },
  transcoder: { "encodings/transcoder": ["Transcoder.from"] },
  repairs: { "parser/repairer": ["Repairer"] },
  rewriter: { "deferred/rewriter": ["Rewriter"] },
  streams: {
    "stream/ancestor-store": [],
    "stream/record-path": ["RecordMatch"],
    "stream/record-stream": ["RecordStream"],
    "stream/sax-content": ["ContentEvents"],
    "stream/sax-dtd": [],
    "stream/sax-locator": ["EventLocator"],
    "stream/sax-validation": ["ValidatedEvents"],
    "stream/sliding-scanner": ["SlidingScanner"],
    "stream/stream-store": [],
  },
  objects: {
    "objects/from-object": ["ObjectBuilder"],
    "objects/shape": ["Shape"],
    "objects/to-object": [],
    "objects/values": [],
  },
  xinclude: { "xinclude/planner": ["Planner"], "xinclude/replace": [] },
  "file-writing": { "node/destination": [], "node/sinks": [] },
  catalogs: { "node/catalog/catalog-files": ["CatalogFiles"] },
  "xmldom-lenient": { "xmldom/lenient-reader": ["LenientReader"] },
  "xmldom-writer": { "xmldom/writer": ["Writer"] },
  edits: {
    "deferred/allocation": [],
    "deferred/copy": [],
    "deferred/sweep": [],
    "dom/adoption": [],
    "dom/attributes": [],
    "dom/entities": [],
    "dom/markup": [],
    "dom/mutation": [],
    "dom/placement": [],
    "dom/read-only": [],
    "dom/text-edits": [],
    "dom/tree-edits": [],
    "model/copying": [],
  },
  ranges: {
    "dom/ranges/bookmark": ["Bookmark"],
    "dom/ranges/boundary": [],
    "dom/ranges/contents": [],
    "dom/ranges/live-range": ["LiveRange"],
  },
  events: {
    "dom/events/listeners": [],
    "dom/events/mutation-events": [],
    "dom/mutation-observer/recorder": [],
    "dom/mutation-observer/registrations": ["Subscriber"],
  },
  "rare-methods": {
    "dom/base-uri": [],
    "dom/document-position": [],
    "dom/inspect": [],
    "dom/rename": [],
    "model/equality": [],
  },
};

/** Other parts use pieces of these, which would cut them into many small files. Each file takes time to load too. */
export const UNDIVIDED_PARTS = ["edits"];
