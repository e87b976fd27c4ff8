// SAX with attributes. saxes is there only for its answer; the streams suite times it.
import { benchmarkFiles, compare } from "../harness.mjs";
import { chosenContest, targetOf, task } from "./contenders.mjs";

export function sax() {
  const reading = (parser) => task("sax", "readWithSax", (path) => [parser, path]);
  const contenders = { deferdom: reading("deferdom"), saxen: reading("saxen"), saxes: reading("judge") };
  const { speeds } = chosenContest(benchmarkFiles(), contenders, ["saxes"]);
  const { ratio } = compare("SAX that reads names, attributes and text (MB/s)", speeds("work"));
  targetOf("SAX with attributes ÷ saxen", (us) => ratio(us, "saxen"), { atLeast: 2 });
}
