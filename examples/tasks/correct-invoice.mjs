// Reads an invoice as typed data, adds a line, and prints the new invoice. Both directions validate.
// node correct-invoice.mjs [invoice.xml]
import { readFileSync } from "node:fs";
import { serialize } from "deferdom";
import { parseFile } from "deferdom/node";
import { compileSchema } from "deferdom/xsd";

const schema = compileSchema(readFileSync(new URL("data/invoice.xsd", import.meta.url)));
const { invoice } = schema.toObject(await parseFile(process.argv[2] ?? new URL("data/invoice.xml", import.meta.url)));

// The number keeps its zeros, the price its digits, and a single line is an array.
console.error(JSON.stringify(invoice));

invoice.line[0].quantity += 1;
invoice.line.push({ price: { "@currency": "EUR", "#text": "4.90" }, quantity: 1, description: "Postage & packing" });
invoice.due = new Date("2024-03-31");

console.log(serialize(schema.fromObject({ invoice }), { declaration: true, indent: 2 }));
