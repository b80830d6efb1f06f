/** The controllers have a reset pin, and their displays' outputs are pins. Each is as a new set has it. */
import type { Snapshot } from "@tv/sim";
import { addBeside, type BlockState, type Migration } from "./migration.js";

const pin = (name: string, level: boolean, high = 0): Snapshot => ({ [`pin ${name}`]: { low: 0, high, level } });

const resetPin = (name: string): Snapshot => ({
  ...pin(name, false),
  "signal held in reset": { value: false },
  "alarm reset pin": { due: Infinity },
});

const dotPin = (name: string): Snapshot => ({
  ...pin(name, true),
  [`alarm ${name} edge`]: { due: Infinity },
  [name]: {},
});

/** Each board is known by a signal that only its wiring has. */
export const CONTROL_PINS: readonly Migration[] = [
  addBeside("signal text section running", ({ state }) => {
    if ("space tv-processor" in state) return resetPin("RESET");
    const frame = (state["signal display FRAME"] as BlockState).value === true;
    return { ...resetPin("RESET"), ...pin("FRAME", frame, Number(frame)), ...dotPin("VDS"), ...dotPin("COR") };
  }),
  addBeside("signal analogue section running", () => ({ ...resetPin("RESET"), ...dotPin("FB") })),
  addBeside("signal ADI2", () => resetPin("RST")),
];
