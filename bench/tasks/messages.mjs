import { loadLibrary } from "../libraries/index.mjs";
import { BUDGET, retained, time } from "../measure.mjs";

/** An order of about 2 KB, different for each number. It is a flat string, as one read from a socket is. */
export function message(number) {
  const line = (
    _,
    i,
  ) => `    <line sku="A-${1000 + ((number * 7 + i * 131) % 9000)}" quantity="${1 + ((number + i) % 9)}">
      <description>Replacement part ${i + 1} for the garden pump, with seals</description>
      <price currency="EUR">${10 + ((number + i * 17) % 90)}.50</price>
    </line>\n`;
  return Buffer.from(`<?xml version="1.0" encoding="UTF-8"?>
<order xmlns="urn:example:orders" id="order-${number}" status="open">
  <customer>Customer ${number} &amp; partners</customer>
  <lines>
${Array.from({ length: 10 }, line).join("")}  </lines>
  <total>${100 + (number % 900)}.00</total>
</order>`).toString();
}

const BATCH = 50;

/** The microseconds for one message, and the values read from a batch of them. */
export async function parseAndRead(name) {
  const library = await loadLibrary(name);
  const messages = Array.from({ length: BATCH }, (_, number) => message(number));
  const handle = (text) => {
    const document = library.parse(text);
    const values = library.readMessage(document);
    library.dispose?.(document);
    return values;
  };
  const milliseconds = await time(() => messages.map(handle), { budget: BUDGET * 2 });
  return { microseconds: (milliseconds * 1000) / BATCH, values: messages.map(handle) };
}

/** The bytes for each of `count` documents that are alive at once. */
export async function holdMany(name, count) {
  const library = await loadLibrary(name);
  const parseMany = (length) => Array.from({ length }, (_, number) => library.parse(message(number)));
  for (const document of parseMany(BATCH)) library.dispose?.(document);
  const { value, bytes } = await retained(() => parseMany(count));
  return bytes / value.length;
}
