import fc from "fast-check";

const pick = (...values) => fc.constantFrom(...values);
const joined = (part, maxLength) => fc.array(part, { maxLength }).map((parts) => parts.join(""));
const concat = (...parts) => fc.tuple(...parts).map((values) => values.join(""));

const LONG = "a-name-that-is-longer-than-two-vectors-of-bytes";
const name = pick(
  "a",
  "b",
  "c",
  "p:a",
  "q:a",
  "é",
  "名前",
  "exactly-16-bytes",
  "exactly-17-bytes.",
  `${LONG}1`,
  `${LONG}2`,
  `p:${LONG}`,
);
const space = pick(" ", " ", " ", "\n", "\r\n\t", "    ");
const characters = pick(
  "x",
  "word ",
  "0123456789abcde",
  " ",
  "\n",
  "\r\n",
  "\r",
  "\t",
  "é",
  "日本語のテキスト",
  "😀",
  "\ufffd",
  "\u0085",
  "]x",
  "-x",
  ">",
  "=",
  "/",
);
const reference = pick(
  "&amp;",
  "&lt;",
  "&gt;",
  "&quot;",
  "&apos;",
  "&#10;",
  "&#13;",
  "&#x1F600;",
  "&#0233;",
  "&plain;",
  "&nested;",
  "&blank;",
);
const text = joined(fc.oneof(characters, characters, reference), 6);

const attribute = fc.oneof(
  { weight: 4, arbitrary: fc.tuple(fc.oneof(name, pick("id", "xml:lang", "t")), text) },
  fc.tuple(pick("xmlns", "xmlns:p", "xmlns:q"), pick("u", "v", "urn:a-namespace-name-that-is-long", "w&amp;")),
);
const attributes = fc
  .uniqueArray(fc.tuple(attribute, space, pick('="', '="', "='", ' = "')), { maxLength: 4, selector: ([[key]]) => key })
  .map((list) => list.map(([[key, value], gap, opener]) => `${gap}${key}${opener}${value}${opener.at(-1)}`).join(""));

const { content } = fc.letrec((tie) => ({
  content: joined(
    fc.oneof(
      { maxDepth: 4 },
      text,
      tie("element"),
      tie("element"),
      concat(pick("<!--"), joined(characters, 4), pick("-->")),
      concat(pick("<![CDATA["), text, pick("]]>", "]]]>", "<b>]]>")),
      pick("<?target?>", "<?target da\r\nta?>", "&markup;"),
    ),
    5,
  ),
  element: fc
    .tuple(name, attributes, pick("", "", " "), fc.option(tie("content"), { freq: 3, maxDepth: 4 }))
    .map(([tag, given, gap, inner]) =>
      inner === null ? `<${tag}${given}${gap}/>` : `<${tag}${given}${gap}>${inner}</${tag}${gap}>`,
    ),
}));

const ENTITIES = `<!ENTITY plain "pl\tain"><!ENTITY nested "(&plain;&amp;)"><!ENTITY blank " "><!ENTITY markup "m<b id='x'>&nested;</b>">`;
const DECLARATIONS = `<!ELEMENT root ANY><!ELEMENT a (b|c)*><!ELEMENT b (#PCDATA|a)*><!ELEMENT c EMPTY>
<!ATTLIST b id ID #IMPLIED t NMTOKENS "x y" a CDATA "d"><!ATTLIST c xmlns:p CDATA "u" p:a CDATA #FIXED "f">`;

/** The kernel's window is 64 KiB and a chunk of the tables 4,096 rows. Padding puts the content across either edge. */
const padding = fc.oneof(
  { weight: 3, arbitrary: pick("") },
  fc.integer({ min: 65_300, max: 65_536 }).map((length) => `<!--${"x".repeat(length - 7)}-->`),
  fc.integer({ min: 4070, max: 4096 }).map((rows) => "<b/>".repeat(rows)),
  fc.integer({ min: 3050, max: 3072 }).map((rows) => "<a/>".repeat(rows)),
);

/** Documents that use every construct. Nearly all are well-formed. */
export const documents = fc
  .tuple(pick("", "\ufeff", '<?xml version="1.0"?>\r\n'), pick("", DECLARATIONS), padding, content, pick(0, 0, 0, 126))
  .map(([start, declarations, pad, inner, depth]) =>
    Buffer.from(
      `${start}<!DOCTYPE root [${ENTITIES}${declarations}]><root xmlns:p="u" xmlns:q="q">${pad}${"<n>".repeat(depth)}${inner}${"</n>".repeat(depth)}</root>`,
    ),
  );

const damage = fc.oneof(
  fc.uint8Array({ maxLength: 3 }),
  pick(
    "<",
    ">",
    "&",
    '"',
    "'",
    "]]>",
    "--",
    "</a>",
    "/",
    "=",
    " ",
    ":",
    ";",
    "%",
    "(",
    "\0",
    "\uffff",
    ' a=""',
    "&#xFFFE;",
    "&#;",
    "&x;",
    " xmlns:p=''",
  ).map((piece) => Buffer.from(piece)),
);

/** Those documents with a few bytes replaced, in the DTD or towards the end, where the content is. */
export const damagedDocuments = fc
  .tuple(
    documents,
    fc.array(fc.tuple(fc.nat(400), pick(true, true, true, false), fc.nat(2), damage), { minLength: 1, maxLength: 2 }),
  )
  .map(([document, edits]) =>
    edits.reduce((bytes, [distance, fromEnd, removed, inserted]) => {
      const at = fromEnd ? bytes.length - (distance % bytes.length) : distance % bytes.length;
      return Buffer.concat([bytes.subarray(0, at), inserted, bytes.subarray(at + removed)]);
    }, document),
  );
