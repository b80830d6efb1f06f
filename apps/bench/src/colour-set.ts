/** A TDA9563 that runs the demo firmware with every stage on. It loads no more than such a set needs. */
import { createBoard, type Tda955x } from "@tv/board-tda955x";
import type { Machine } from "@tv/chassis";
import { demoFirmware } from "@tv/firmware";
import { nominalSettings, TV_PROCESSOR_ADDRESS, type SettingChanges } from "@tv/tv-processor";
import { readRaw } from "@tv/video";
import { fstatSync, openSync, readSync } from "node:fs";

const FIRMWARE = (await demoFirmware("tda955x", "TDA9563"))?.hex;

/** What a file of signed 16-bit samples holds. */
export interface Samples {
  readonly layout: "cvbs" | "iq";
  readonly rate: number;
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

/** Reads a file by position, as `tv run` does. */
function streamed(path: string): Parameters<typeof readRaw>[0] {
  const file = openSync(path, "r");
  return { size: fstatSync(file).size, read: (offset, into) => readSync(file, into, 0, into.length, offset) };
}

/** A set that shows every frame of a file, and plays its sound. */
export function colourSet({ layout, rate }: Samples, path: string): Machine<Tda955x> {
  const input = readRaw(streamed(path), { layout, rate, sample: "s16" });
  const machine = createBoard("TDA9563", { firmware: FIRMWARE, input });
  const { processor, sound } = machine.chip;
  machine.screen?.watch(() => {});
  sound.listen(() => {});
  machine.run({ seconds: SETTLING_SECONDS });
  processor.start(TV_PROCESSOR_ADDRESS, false);
  for (const byte of nominalSettings(ALL_STAGES)) processor.write(byte);
  processor.stop();
  return machine;
}
