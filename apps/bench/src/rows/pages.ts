/** `tv pages --json`, against a C program in which libzvbi decodes the same file and formats each subpage once. */
import { join } from "node:path";
import { OWN_PROGRAMS, tv, type Bench } from "../bench.js";
import { t42, written, ZVBI } from "../inputs.js";
import type { Result } from "../table.js";

export function pages(bench: Bench): Result[] {
  const from = written(bench, "long.t42", t42(), 100);
  const zvbi = bench.native(join(OWN_PROGRAMS, "zvbi-once.c"), ...ZVBI);
  const { ours, peer } = bench.medians(() => ({
    peer: bench.waited(bench.usage([zvbi], { from })),
    ours: bench.waited(bench.usage(tv("pages", from, "--json"))),
  }));
  const work = "`tv pages` on a T42 of 100 MB";
  return [{ work, ours, peer: ["libzvbi", peer], unit: "s", ratio: peer / ours, target: { least: 1 } }];
}
