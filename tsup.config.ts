import { defineConfig } from "tsup";
import { ENTRY_POINTS } from "./scripts/build/entry-points.mjs";

// Only the declarations. scripts/build makes the code.
export default defineConfig({ entry: ENTRY_POINTS, format: "cjs", outDir: "dist/cjs", dts: { only: true } });
