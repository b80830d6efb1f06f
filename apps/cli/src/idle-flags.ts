/** What each flag of a set needs of the part, so that none does nothing without a word. */
import type { Machine } from "@tv/chassis";
import { InputError } from "@tv/sim";
import { tell } from "./io/terminal.js";

interface Need {
  /** As Commander names them. */
  readonly flags: readonly string[];
  readonly met: (machine: Machine) => unknown;
  /** What is said of a part without it. */
  readonly lack: string;
}

const NEEDS: readonly Need[] = [
  { flags: ["firmware", "until", "crystal", "symbols"], met: ({ chip }) => chip.cpu, lack: "has no CPU" },
  { flags: ["charRom"], met: (machine) => machine.uses("characterRom"), lack: "takes no character ROM" },
  {
    flags: ["input"],
    met: (machine) => machine.screen ?? machine.uses("video", "tuner", "input", "raster", "files"),
    lack: "has no video input",
  },
  { flags: ["av"], met: (machine) => machine.uses("av", "input"), lack: "has no second video input" },
  { flags: ["keys"], met: ({ chip }) => chip.remote, lack: "has no remote control or keypad" },
  { flags: ["serialIn"], met: ({ chip }) => chip.serial, lack: "has no UART" },
  { flags: ["eeprom"], met: ({ eeprom }) => eeprom, lack: "has no I2C bus, and so no settings memory" },
  { flags: ["i2cTrace", "inject"], met: ({ i2c }) => i2c, lack: "has no I2C bus" },
  { flags: ["screenshot", "record"], met: ({ screen }) => screen, lack: "makes no picture" },
  { flags: ["audio"], met: ({ chip }) => chip.sound, lack: "makes no sound; a TDA955x does, such as the TDA9565" },
  { flags: ["vcd"], met: ({ circuit }) => circuit.pins.length > 0, lack: "has no pins to record" },
];

/** A run is what was asked for even if these do nothing, so one script can give them to every part. */
const HARMLESS = new Set(["crystal", "symbols", "input", "av", "keys", "vcd"]);

/** Refuses each flag that the part cannot heed, or warns of it if it is harmless. */
export function checkIdleFlags(machine: Machine, given: object): void {
  for (const { flags, met, lack } of NEEDS) {
    for (const name of flags.filter((each) => each in given && !met(machine))) {
      const flag = `--${name.replace(/[A-Z]/g, (capital) => `-${capital.toLowerCase()}`)}`;
      const reason = `the ${machine.board.part} ${lack}`;
      if (!HARMLESS.has(name)) throw new InputError(`${flag}: ${reason}`);
      tell(`warning: ${flag} has no effect, as ${reason}`);
    }
  }
}
