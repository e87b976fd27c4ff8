// Parse, then four fields of each record by XPath.
import { benchmarkFiles, compare } from "../harness.mjs";
import { recordSetFor } from "../record-sets.mjs";
import { chosenContest, targetOf, task } from "./contenders.mjs";

export function fields() {
  const by = (way) => task("fields", "extractFields", (path) => [way, path, recordSetFor(path)]);
  const { speeds } = chosenContest(
    benchmarkFiles(),
    { deferdom: by("selectString"), "deferdom, compiled": by("compiled"), camaro: by("camaro") },
    ["camaro"],
  );
  const { ratio } = compare("Parse, then four fields of each record by XPath (MB/s)", speeds("work"));
  targetOf("Four fields by selectString ÷ camaro", (us) => ratio(us, "camaro"), { atLeast: 1 });
  targetOf("Four fields by compiled XPath ÷ camaro", (us) => ratio(`${us}, compiled`, "camaro"), { atLeast: 1 });
}
