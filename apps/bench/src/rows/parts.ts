/** The command's start-up, against Node's own. */
import { tv, type Bench } from "../bench.js";
import type { Result } from "../table.js";

const TIMES_THE_ROUNDS = 7;

export function parts(bench: Bench): Result[] {
  const round = (): Record<"ours" | "node", number> => ({
    node: bench.waited(bench.usage([process.execPath, "-e", "0"])),
    ours: bench.waited(bench.usage(tv("parts"))),
  });
  const { ours, node } = bench.medians(round, TIMES_THE_ROUNDS);
  return [{ work: "`tv parts`", ours, peer: ["`node -e 0`", node], unit: "s", target: { most: 3 } }];
}
