/** What the data sheets leave open, or leave to the mask, and that can decide whether unknown firmware runs. */
import type { BoardOption, Chassis } from "@tv/chassis";
import type { ControllerDie } from "./die.js";

export const FOUND: BoardOption<"high" | "low"> = {
  name: "found",
  about: "the level of FOUND in row 25 once a page has come",
  default: "high",
  choices: ["high", "low"],
};

export const WATCHDOG_RESTART: BoardOption<boolean> = {
  name: "watchdog-restart",
  about: "a reload after the key 55H starts the watchdog again",
  default: true,
};

export const LINEAR_BLOCKS: BoardOption<boolean> = {
  name: "linear-blocks",
  about: "MOVX finds the page blocks in the order 0, 1, 2, not 0, 9, 1",
  default: false,
};

export const DC_COMPARE_VHI: BoardOption<boolean> = {
  name: "dc-compare-vhi",
  about: "VHI follows the comparator in DC compare mode",
  default: false,
};

export const ROM_VERSION: BoardOption<number> = {
  name: "rom-version",
  about: "TXT12.ROM VER, which identifies the character set",
  default: 15,
  range: [0, 15],
};

export const SPANISH: BoardOption<boolean> = {
  name: "spanish",
  about: "TXT12.SPANISH: Spanish pages get their own treatment of packet 26",
  default: true,
};

export const MASK_BITS: BoardOption<number> = {
  name: "mask-bits",
  about: "TXT22.GPF7 to GPF5, as a number",
  default: 7,
  range: [0, 7],
};

export const PWM_ON_PORT_3: BoardOption<boolean> = {
  name: "pwm-on-port-3",
  about: "PWM0 to PWM3 are on P3.0 to P3.3, and TXT22.GPF3 is 0",
  default: false,
};

/** Gives the value of any of these. */
export const optionReader = (chassis: Chassis, { listsOptions }: ControllerDie): Chassis["option"] =>
  listsOptions ? (option) => chassis.option(option) : (option) => option.default;

/** The `options` of a board whose die has `listsOptions`. */
export const DIE_OPTIONS: readonly BoardOption[] = [
  FOUND,
  WATCHDOG_RESTART,
  LINEAR_BLOCKS,
  DC_COMPARE_VHI,
  ROM_VERSION,
  SPANISH,
  MASK_BITS,
  PWM_ON_PORT_3,
];
