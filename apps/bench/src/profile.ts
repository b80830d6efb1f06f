/** Where the time goes in a running set: V8's sampling profiler, with each sample counted for its package. */
import type { Machine } from "@tv/chassis";
import type { Profiler } from "node:inspector";
import { Session } from "node:inspector/promises";
import type { Bench } from "./bench.js";
import { colourSet, SETTLING_SECONDS } from "./colour-set.js";
import { encodeFilm, PAL } from "./hacktv.js";
import { teletextSet } from "./sets.js";
import { tableHead, tableLine } from "./table.js";

/** The packages of each share. What `sim` does for one of them counts as theirs, apart from the ringing of alarms. */
const SHARES: Record<string, readonly string[]> = {
  CPU: ["mcs51-core", "i2c", "analog-io"],
  Acquisition: ["wst-acquisition", "teletext", "vbi-slicer"],
  Display: ["osd-display"],
  "Signal processing": ["tv-processor", "video"],
  "Set and screen": ["chassis", "board-saa55xx", "board-tda955x"],
};
const REST = "Engine";
const NAMES = [...Object.keys(SHARES), REST];
const COLUMNS = { Profile: 36, ...Object.fromEntries(NAMES.map((name) => [name, Math.max(4, name.length)])) };

function sharesOf({ nodes }: Profiler.Profile): string[] {
  const byId = new Map(nodes.map((node) => [node.id, node]));
  const samples = new Map<string, number>();
  const visit = ({ callFrame, hitCount = 0, children = [] }: Profiler.ProfileNode, caller: string): void => {
    const home = /([\w-]+)\/dist\//.exec(callFrame.url)?.[1] ?? "";
    const share = Object.keys(SHARES).find((name) => SHARES[name].includes(home)) ?? caller;
    samples.set(share, (samples.get(share) ?? 0) + hitCount);
    for (const child of children.flatMap((id) => byId.get(id) ?? [])) visit(child, share);
  };
  visit(nodes[0], REST);
  const total = nodes.reduce((sum, { hitCount = 0 }) => sum + hitCount, 0);
  return NAMES.map((name) => `${Math.round((100 * (samples.get(name) ?? 0)) / total)}%`);
}

export async function printProfile(bench: Bench): Promise<void> {
  const session = new Session();
  session.connect();
  await session.post("Profiler.enable");
  const print = async (work: string, machine: Machine, seconds: number): Promise<void> => {
    machine.run({ seconds: seconds / 2 });
    await session.post("Profiler.start");
    machine.run({ seconds: seconds / 2 });
    const { profile } = await session.post("Profiler.stop");
    console.log(tableLine([work, ...sharesOf(profile)], Object.values(COLUMNS)));
  };

  console.log(`\n${tableHead(COLUMNS)}`);
  await print("SAA5565, teletext, nothing drawn", teletextSet({ drawn: false }), 600);
  await print("SAA5565, teletext, every field drawn", teletextSet({ drawn: true }), 40);
  const signal = bench.file("signal");
  encodeFilm(bench, PAL, SETTLING_SECONDS + 4, signal);
  await print("TDA9563, PAL composite to picture", colourSet(PAL, signal), 4);
}
