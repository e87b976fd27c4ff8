// The build holds the table of character-entities, which has no CommonJS form to depend on. Its licence goes with it.
import { copyFileSync } from "node:fs";

copyFileSync("node_modules/character-entities/license", "dist/LICENSE-character-entities");
