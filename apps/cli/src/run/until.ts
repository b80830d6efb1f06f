import type { CodeAddress } from "@tv/mcs51-core";
import type { TelevisionSet } from "@tv/session";
import { onFile } from "../io/errors.js";
import type { SetFlags } from "../set.js";

/** The place that `--until` names. A plain address loads no symbols. */
export async function untilAddress(text: string, set: TelevisionSet, flags: SetFlags): Promise<CodeAddress> {
  if (/^0x[\da-f]{1,4}$/i.test(text)) return { address: Number(text) };
  const { symbols } = await (await import("../debug/program.js")).openProgram(set, flags);
  return onFile("--until", () => symbols.find(text));
}
