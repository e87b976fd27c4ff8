import { parseStream, select, stats } from "deferdom";
import { expandable, formatCount, formatSize, make } from "./labels.js";
import { drawResults } from "./results.js";
import { Tree } from "./tree.js";

const byId = (id) => document.getElementById(id);

let xml = null;
let tree = null;
let loading = null;

function say(message, failed = false) {
  byId("status").textContent = message;
  byId("status").classList.toggle("failed", failed);
}

function showCounts() {
  const counts = xml && stats(xml);
  byId("nodes").textContent = counts ? formatCount(counts.nodes) : "–";
  byId("facades").textContent = counts ? formatCount(counts.facades) : "–";
  byId("memory").textContent = counts ? formatSize(counts.sourceBytes + counts.tableBytes) : "–";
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
    const onProgress = ({ bytes }) => say(`Reading ${file.name}: ${formatSize(bytes)} of ${formatSize(file.size)}`);
    xml = await parseStream(file.stream(), { signal, onProgress, unreadEntities: "keep" });
  } catch (error) {
    if (!signal.aborted) say(`${file.name}: ${error.message}`, true);
    return;
  }
  say(
    `Read ${file.name}, ${formatSize(file.size)}, in ${Math.round(performance.now() - start)} ms. A node is loaded as an object only when you reach it.`,
  );
  tree = new Tree(byId("tree"), xml, showCounts);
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
    `${isList ? `${formatCount(result.length)} found` : `A ${typeof result}`} in ${Math.round(performance.now() - start)} ms.${isList && result.length > 0 ? " Click a result to see it in the document." : ""}`,
  );
  if (isList) drawResults(byId("results"), Array.from(result), (node) => tree.reveal(node), showCounts);
  else byId("results").append(make("li", "", expandable(String(result))));
}

byId("file").addEventListener("change", ({ target }) => target.files[0] && openFile(target.files[0]));
byId("search").addEventListener("submit", (event) => {
  event.preventDefault();
  runQuery();
});
say("Open an XML file. It stays on your machine.");
