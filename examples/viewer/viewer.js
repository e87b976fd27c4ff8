import { parseStream, select, stats } from "deferdom";
import { childrenOf, drawPage } from "./tree.js";

const byId = (id) => document.getElementById(id);
const megabytes = (bytes) => `${(bytes / 1e6).toFixed(1)} MB`;

let xml = null;
let loading = null;

function say(message, failed = false) {
  byId("status").textContent = message;
  byId("status").classList.toggle("failed", failed);
}

function showCounts() {
  const counts = xml && stats(xml);
  byId("nodes").textContent = counts?.nodes.toLocaleString("en") ?? "–";
  byId("facades").textContent = counts?.facades.toLocaleString("en") ?? "–";
  byId("tables").textContent = counts ? megabytes(counts.tableBytes) : "–";
  byId("run").disabled = xml === null;
}

async function openFile(file) {
  loading?.abort();
  loading = new AbortController();
  const { signal } = loading;
  xml = null;
  for (const id of ["tree", "results"]) byId(id).replaceChildren();
  showCounts();
  const start = performance.now();
  try {
    const onProgress = ({ bytes }) => say(`Reading ${file.name}: ${megabytes(bytes)} of ${megabytes(file.size)}`);
    xml = await parseStream(file.stream(), { signal, onProgress, unreadEntities: "keep" });
  } catch (error) {
    if (!signal.aborted) say(`${file.name}: ${error.message}`, true);
    return;
  }
  say(
    `Read ${file.name}, ${megabytes(file.size)}, in ${Math.round(performance.now() - start)} ms. A facade is made only for a node that you reach.`,
  );
  drawPage(byId("tree"), childrenOf(xml), showCounts);
  byId("tree").querySelector("details")?.toggleAttribute("open");
}

function runQuery() {
  const query = byId("query").value;
  byId("results").replaceChildren();
  const start = performance.now();
  let result;
  try {
    const defaultNamespace = xml.documentElement.lookupNamespaceURI(null) ?? undefined;
    result = byId("language").value === "css" ? xml.querySelectorAll(query) : select(xml, query, { defaultNamespace });
  } catch (error) {
    say(error.message, true);
    return;
  }
  const isList = typeof result === "object";
  say(
    `${isList ? `${result.length.toLocaleString("en")} found` : `A ${typeof result}`} in ${Math.round(performance.now() - start)} ms.`,
  );
  if (isList) drawPage(byId("results"), result[Symbol.iterator](), showCounts);
  else byId("results").appendChild(document.createElement("li")).textContent = String(result).slice(0, 10_000);
}

byId("file").addEventListener("change", ({ target }) => target.files[0] && openFile(target.files[0]));
byId("search").addEventListener("submit", (event) => {
  event.preventDefault();
  runQuery();
});
say("Open an XML file. It stays on your machine.");
