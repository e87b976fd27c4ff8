import { createHash } from "node:crypto";
import { meanTime } from "../measure.mjs";

/** Of an array, to the last character. An empty one would agree with any other, and prove nothing. */
function digestOfItems(items) {
  if (items.length === 0) throw new Error("The work found nothing in this file");
  return { elements: items.length, hash: createHash("sha256").update(JSON.stringify(items)).digest("hex") };
}

/** Times `work`, and digests what one of its calls returned. Digesting is not timed. */
export async function timeOutput(work, digestOf = digestOfItems) {
  let digest;
  const dispose = (output) => {
    digest ??= digestOf(output);
  };
  const milliseconds = { work: await meanTime(work, { dispose }) };
  return { digest, milliseconds };
}
