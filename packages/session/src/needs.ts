/** What each thing that a user can ask of a set needs of its part, so that none does nothing without a word. */
import type { Machine } from "@tv/chassis";
import { InputError } from "@tv/sim";
import { warning, type Notify } from "./notices.js";

interface Fitting {
  readonly isIn: (tv: Machine) => unknown;
  /** What is said of a part without it. */
  readonly lack: string;
}

const CPU: Fitting = { isIn: ({ chip }) => chip.cpu, lack: "has no CPU" };
const I2C: Fitting = { isIn: ({ i2c }) => i2c, lack: "has no I2C bus" };
const SCREEN: Fitting = { isIn: ({ screen }) => screen, lack: "makes no picture" };

/** A run is what was asked for even if a `harmless` one does nothing, so one script can give those to every part. */
const NEEDS = {
  firmware: CPU,
  until: CPU,
  coverage: CPU,
  expect: { isIn: ({ chip, terminal }) => chip.display ?? terminal, lack: "has no display or terminal to show a text" },
  crystal: { ...CPU, harmless: true },
  symbols: { ...CPU, harmless: true },
  characterRom: { isIn: (tv) => tv.uses("characterRom"), lack: "takes no character ROM" },
  input: {
    isIn: (tv) => tv.screen ?? tv.uses("video", "tuner", "input", "raster", "files"),
    lack: "has no video input",
    harmless: true,
  },
  av: { isIn: (tv) => tv.uses("av", "input"), lack: "has no second video input", harmless: true },
  keys: { isIn: ({ controls }) => controls.present, lack: "has no remote control or keypad", harmless: true },
  serial: { isIn: ({ terminal }) => terminal, lack: 'has no UART; a set file can put a "serial" terminal on any pins' },
  eeprom: {
    isIn: ({ eeprom }) => eeprom !== undefined,
    lack: "has no I2C bus with an EEPROM, and so no settings memory",
  },
  i2cTrace: I2C,
  inject: I2C,
  screenshot: SCREEN,
  record: SCREEN,
  audio: { isIn: ({ chip }) => chip.sound, lack: "makes no sound; a TDA955x does, such as the TDA9565" },
  vcd: { isIn: ({ circuit }) => circuit.pins.length > 0, lack: "has no pins to record", harmless: true },
} as const satisfies Record<string, Fitting & { harmless?: true }>;

/** Something that a user can ask of a set, and that not every part can do. */
export type Need = keyof typeof NEEDS;

export const meets = (tv: Machine, need: Need): boolean => Boolean(NEEDS[need].isIn(tv));

/**
 * Refuses whatever the part cannot do, or warns of it if that is harmless.
 * @param asked - Each thing that is asked for, with what a message should call it: its file, or its flag.
 */
export function checkNeeds(tv: Machine, asked: Partial<Record<Need, string>>, notify?: Notify): void {
  for (const [need, fitting] of Object.entries(NEEDS)) {
    const name = asked[need as Need];
    if (name === undefined || fitting.isIn(tv)) continue;
    const reason = `the ${tv.board.part} ${fitting.lack}`;
    if (!("harmless" in fitting)) throw new InputError(`${name}: ${reason}`);
    notify?.(warning(`${name} has no effect, as ${reason}`));
  }
}
