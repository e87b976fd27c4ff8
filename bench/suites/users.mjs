// What programs do with a parser, beside the strongest peer for each job. The tables are in ../users.
import { note } from "../harness.mjs";
import { tables } from "../settings.mjs";
import { runTable, TABLES } from "../users/index.mjs";

for (const name of tables ?? TABLES) {
  const start = Date.now();
  try {
    await runTable(name);
  } catch (error) {
    // The run fails, but only once the other tables have their figures.
    note(`The table "${name}" FAILED: ${error.message}`);
    process.exitCode = 1;
  }
  console.log(`The table "${name}" took ${Math.round((Date.now() - start) / 1000)} s\n`);
}
