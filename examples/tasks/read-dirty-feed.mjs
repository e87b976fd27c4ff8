// Reads an RSS feed that is not well-formed, and says what had to be repaired.
// node read-dirty-feed.mjs [feed.xml]
import { toObject } from "deferdom";
import { htmlEntities } from "deferdom/entities";
import { parseFile } from "deferdom/node";

const document = await parseFile(process.argv[2] ?? new URL("data/dirty-feed.xml", import.meta.url), {
  repair: true,
  entities: htmlEntities,
  onError: (warning) => console.error(`Line ${warning.line}: ${warning.reason}`),
});

const { channel } = toObject(document, { names: "local", alwaysArray: ["channel/item"] }).rss;
console.log(channel.title);
for (const { title, creator, link } of channel.item ?? []) console.log(`- ${title}, by ${creator}: ${link}`);
