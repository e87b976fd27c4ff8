// A classic script, because a page that is opened as a file may not load modules.
import { buildSync } from "esbuild";

buildSync({
  entryPoints: ["examples/viewer/viewer.js"],
  outfile: "examples/viewer/dist/viewer.js",
  bundle: true,
  minify: true,
  logLevel: "error",
});
