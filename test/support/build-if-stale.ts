import { buildIfStale } from "../../scripts/build/if-stale.mjs";

export default function setUp(project) {
  buildIfStale();
  project.onTestsRerun(() => {
    try {
      buildIfStale();
    } catch {
      // The build has printed why it failed, and the watcher has to outlive a typing error.
    }
  });
}
