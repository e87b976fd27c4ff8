// A flag that would have no effect, or contradict another, is refused: silence would pass for its having worked.

import type { Command } from "commander";
import { Failure, Status } from "./status.js";

/** For a flag, or for a command and a flag: other flags. */
type Rules = Readonly<Record<string, readonly string[]>>;

/** One of these has to be given too. */
const NEEDS: Rules = {
  "--include-dir": ["--xinclude"],
  "--no-fixup-base": ["--xinclude"],
  "--no-atomic": ["--in-place"],
  "--schema-dir": ["--schema"],
  "--lenient": ["--schema"],
  "check --records": ["--schema"],
  "query --multiple": ["--records"],
  "--field": ["--json", "--csv"],
  "--csv": ["--field"],
  "--no-formula-guard": ["--csv"],
  "--always-array": ["--json"],
  "--all-arrays": ["--json"],
  "--local-names": ["--json"],
  "--nil": ["--json"],
  "--method": ["--canonical"],
  "--with-comments": ["--canonical"],
  "--inclusive-prefix": ["--canonical"],
};

/** None of these may be given too. */
const EXCLUDES: Rules = {
  "--repair": ["--repair-only"],
  "--xinclude": ["--records", "--multiple", "--no-namespaces", "--check"],
  "--csv": ["--json"],
  "--field": ["--always-array", "--all-arrays", "--local-names", "--nil"],
  "--all-arrays": ["--always-array"],
  "--check": ["--in-place"],
  "--minify": ["--indent"],
  "--canonical": ["--indent", "--minify", "--reflow", "--keep-entities", "--no-namespaces"],
};

export function refuseBadCombinations(command: Command): void {
  const given = command.options
    .filter((option) => command.getOptionValueSource(option.attributeName()) === "cli")
    .map(({ long }) => long as string);
  const isGiven = (flag: string): boolean => given.includes(flag);
  for (const flag of given) {
    const excluded = EXCLUDES[flag]?.find(isGiven);
    if (excluded) throw new Failure(Status.BadUsage, `${flag} does not go with ${excluded}`);
    const needed = NEEDS[`${command.name()} ${flag}`] ?? NEEDS[flag];
    if (needed && !needed.some(isGiven)) throw new Failure(Status.BadUsage, `${flag} needs ${needed.join(" or ")}`);
  }
}
