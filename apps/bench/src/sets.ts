/** Sets that run the demo firmware, ready to be timed. */
import { createBoard as createSaa55xx } from "@tv/board-saa55xx";
import { createBoard as createTda955x, type Tda955x } from "@tv/board-tda955x";
import { teletextSignal, type Machine } from "@tv/chassis";
import { demoFirmware } from "@tv/firmware";
import { readT42 } from "@tv/teletext";
import { nominalSettings, TV_PROCESSOR_ADDRESS, type SettingChanges } from "@tv/tv-processor";
import { readRaw } from "@tv/video";
import { closeSync, existsSync, fstatSync, openSync, readSync } from "node:fs";
import { check, run, type Bench } from "./bench.js";
import { t42, written } from "./inputs.js";

const SAA5565_FIRMWARE = (await demoFirmware("saa55xx", "SAA5565"))?.hex;
const TDA9563_FIRMWARE = (await demoFirmware("tda955x", "TDA9563"))?.hex;

export const PAGE_KEYS = "text 1 0 1";

/** An SAA5565 that has found a page, and goes on receiving 16 packets a field. */
export function teletextSet({ drawn }: { drawn: boolean }): Machine {
  const machine = createSaa55xx("SAA5565", { firmware: SAA5565_FIRMWARE, input: teletextSignal(readT42(t42())) });
  machine.press(PAGE_KEYS);
  machine.run({ seconds: 30 });
  check(/\w/.test(machine.screenText().slice(1, -1).join("")), "the set shows a page");
  if (drawn) machine.screen?.watch(() => {});
  return machine;
}

/** A signal that hacktv makes. */
export interface Transmission {
  readonly mode: string;
  readonly layout: "cvbs" | "iq";
  readonly rate: number;
}

export const PAL: Transmission = { mode: "pal", layout: "cvbs", rate: 13.5e6 };

/** Has hacktv encode some seconds of a moving test film, with teletext, into a file. Gives its CPU time. */
export function encode(bench: Bench, { mode, rate }: Transmission, seconds: number, path: string): number {
  const film = bench.file(`${seconds}.mkv`);
  const sources = [`testsrc2=s=720x576:r=25:d=${seconds}`, `sine=d=${seconds}`].flatMap((it) => [
    "-f",
    "lavfi",
    "-i",
    it,
  ]);
  if (!existsSync(film)) run(["ffmpeg", ...sources, "-c:v", "mpeg2video", "-q:v", "3", "-c:a", "mp2", film]);
  const teletext = `raw:${written(bench, "input.t42", t42())}`;
  const signal = ["-t", "int16", "-m", mode, "-s", String(rate), "--teletext", teletext];
  return bench.usage(["hacktv", "-o", `file:${path}`, ...signal, film]).cpu;
}

/** Every stage of the picture and the sound that does nothing at its nominal setting. */
const ALL_STAGES: SettingChanges = {
  PEAKING: { A: 0x28 },
  LUMINANCE_DELAY: { YD0: 1 },
  PEAK_WHITE: { SOC: 0, A: 4 },
  COLOUR_0: { CM: 8, MAT: 1, ACL: 1 },
  FEATURES_0: { COR: 2, DSK: 1, BLS: 1, BKS: 1 },
  FEATURES_1: { RPO: 2, WS: 3 },
  CONTROL_1: { TFR: 1, HBL: 1 },
  VERTICAL_AMPLITUDE: { A: 0x24 },
  EW_PARABOLA: { A: 0x28 },
  SOUND_1: { AVL: 1 },
};

/** The seconds of a signal that {@link colourSet} uses up, while the firmware starts the processor. */
export const SETTLING_SECONDS = 1;

let signalFile: number | undefined;

/** Reads a file by position, as `tv run` does. It stays open until the next one is. */
function streamed(path: string): Parameters<typeof readRaw>[0] {
  if (signalFile !== undefined) closeSync(signalFile);
  const file = (signalFile = openSync(path, "r"));
  return { size: fstatSync(file).size, read: (offset, into) => readSync(file, into, 0, into.length, offset) };
}

/** A TDA9563 that shows every frame of a file from {@link encode}, and plays its sound, with every stage on. */
export function colourSet({ layout, rate }: Transmission, path: string): Machine<Tda955x> {
  const input = readRaw(streamed(path), { layout, rate, sample: "s16" });
  const machine = createTda955x("TDA9563", { firmware: TDA9563_FIRMWARE, input });
  const { processor, sound } = machine.chip;
  machine.screen?.watch(() => {});
  sound.listen(() => {});
  machine.run({ seconds: SETTLING_SECONDS });
  processor.start(TV_PROCESSOR_ADDRESS, false);
  for (const byte of nominalSettings(ALL_STAGES)) processor.write(byte);
  processor.stop();
  return machine;
}
