import { formatNumber } from "./markdown.mjs";

// The chart brings its own background, so it is legible whichever colour scheme the page around it uses.
const STYLE = `
text { font: 13px system-ui, -apple-system, "Segoe UI", Helvetica, Arial, sans-serif; fill: #1f2328 }
.title, .strong { font-weight: 600 } .aside { fill: #59636e; font-size: 12px }
.card { fill: #fff; stroke: #d1d9e0 } .ours { fill: #0969da } .peer { fill: #9aa4af }
@media (prefers-color-scheme: dark) {
  text { fill: #f0f6fc } .aside { fill: #9198a1 }
  .card { fill: #0d1117; stroke: #3d444d } .ours { fill: #4493f8 } .peer { fill: #656c76 }
}`;

const MARGIN = 20;
const LABEL_WIDTH = 130;
const PANEL_WIDTH = 230;
const LONGEST_BAR = 170;
const ROW_HEIGHT = 24;
const FIRST_ROW = 66;

function text(x, y, content, attributes = "") {
  return `<text x="${x}" y="${y}" ${attributes}>${content.replaceAll("&", "&amp;").replaceAll("<", "&lt;")}</text>`;
}

const isOurs = (name) => name.startsWith("deferdom");
const emphasis = (name) => (isOurs(name) ? 'class="strong"' : "");
const rowTop = (row) => FIRST_ROW + row * ROW_HEIGHT;

function drawPanel({ title, unit, values }, x, names) {
  const largest = Math.max(...values);
  const bars = values.flatMap((value, row) => {
    if (value === null) return [];
    const width = Math.max(1, Math.round((value / largest) * LONGEST_BAR));
    const kind = isOurs(names[row]) ? "ours" : "peer";
    return [
      `<rect class="${kind}" x="${x}" y="${rowTop(row)}" width="${width}" height="16" rx="2"/>`,
      text(x + width + 6, rowTop(row) + 13, formatNumber(value), emphasis(names[row])),
    ];
  });
  return [text(x, 32, title, 'class="title"'), text(x, 50, unit, 'class="aside"'), ...bars];
}

/** Rows of bar charts, as SVG. Each panel has a value, or null, for each of the `names`. */
export function drawChart({ names, rows, caption }) {
  const left = MARGIN + LABEL_WIDTH;
  const width = left + Math.max(...rows.map((panels) => panels.length)) * PANEL_WIDTH;
  const rowHeight = rowTop(names.length);
  const height = rows.length * rowHeight + 36;
  return `${[
    `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}" viewBox="0 0 ${width} ${height}" role="img">`,
    "<title>Speed and memory of deferdom and other XML parsers</title>",
    `<style>${STYLE}\n</style>`,
    `<rect class="card" x="0.5" y="0.5" width="${width - 1}" height="${height - 1}" rx="6"/>`,
    ...rows.flatMap((panels, index) => [
      `<g transform="translate(0 ${index * rowHeight})">`,
      ...names.map((name, row) => text(left - 10, rowTop(row) + 13, name, `text-anchor="end" ${emphasis(name)}`)),
      ...panels.flatMap((panel, column) => drawPanel(panel, left + column * PANEL_WIDTH, names)),
      "</g>",
    ]),
    text(MARGIN, height - 16, caption, 'class="aside"'),
    "</svg>",
  ].join("\n")}\n`;
}
