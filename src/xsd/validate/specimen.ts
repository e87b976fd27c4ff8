// Keeps the validator's optimised code alive between documents, for the reason that parser/specimen.ts gives.
import { Store } from "../../deferred/store.js";
import type { Components } from "../components/components.js";
import { Contributions } from "./contributions.js";
import { Reporter } from "./reporter.js";
import { Validator } from "./validator.js";

const ROWS_PER_RENEWAL = 1 << 15;

const kept = { validators: new WeakMap<Components, Validator>(), rowsSince: 0 };

/** Call after validating a document of so many rows. What is kept holds nothing of it, and goes with the schema. */
export function keepSpecimen(rows: number, schema: Components): void {
  kept.rowsSince += rows;
  if (kept.rowsSince < ROWS_PER_RENEWAL) return;
  kept.rowsSince = 0;
  const store = new Store();
  const contributions = new Contributions(store, schema.types, true);
  kept.validators.set(schema, new Validator(store, schema, new Reporter(store, () => {}), contributions));
}
