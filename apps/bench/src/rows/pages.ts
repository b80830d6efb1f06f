/** `tv pages --json`, against a C program in which libzvbi decodes the same file and formats each subpage once. */
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { OWN_PROGRAMS, tv, type Bench } from "../bench.js";
import { t42, written, ZVBI } from "../inputs.js";
import type { Result } from "../table.js";

const BITS_BETWEEN_ERRORS = 10_007;

/** Spoils a bit at a prime spacing, so that the passes of a looped recording differ. */
function withErrors(bytes: Uint8Array): Uint8Array {
  for (let bit = 0; bit < 8 * bytes.length; bit += BITS_BETWEEN_ERRORS) bytes[Math.floor(bit / 8)] ^= 1 << (bit % 8);
  return bytes;
}

export function pages(bench: Bench): Result[] {
  const zvbi = bench.native(join(OWN_PROGRAMS, "zvbi-once.c"), ...ZVBI);
  const clean = written(bench, "clean.t42", t42(), 100);
  const noisy = written(bench, "noisy.t42", withErrors(readFileSync(clean)));
  const files = { "`tv pages` on a T42 of 100 MB": clean, "The same with one bit in 10,000 wrong": noisy };
  return Object.entries(files).map(([work, from]) => {
    const { ours, peer } = bench.medians(() => ({
      peer: bench.waited(bench.usage([zvbi], { from })),
      ours: bench.waited(bench.usage(tv("pages", from, "--json"))),
    }));
    return { work, ours, peer: ["libzvbi", peer], unit: "s", ratio: peer / ours, target: { least: 0.25 } };
  });
}
