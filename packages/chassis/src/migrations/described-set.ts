/** Version 1 had one set: an RC-5 handset, and a keypad and an AFC voltage that went straight to their converters. */
import { addBeside, changeBlock, type BlockState, type Migration } from "./migration.js";

/** An RC-5 frame of 14 bits as `SYSTEM:COMMAND`, or no key for 0. */
const keyOf = (frame: number): string =>
  frame ? `${(frame >> 6) & 31}:${(frame & 63) | (frame & 0x1000 ? 0 : 64)}` : "";

const anyProtocol = changeBlock("remote control", (block) => {
  const { frame, waiting, start, held } = block as Record<string, number>;
  return { key: keyOf(frame), waiting: keyOf(waiting), sent: 0, start, toggle: (frame & 0x800) !== 0, held };
});

/** Letting go of any key of the ladder leaves it idle. */
const panel = addBeside("remote control", ({ state }) => {
  const down = (state["signal keypad"] as BlockState | undefined)?.value !== 3.3;
  return { panel: { held: down ? "menu" : "", pulled: "" } };
});

/** For each kind of converter: an input that it always had, and the signals of its other inputs. */
const INPUTS: Record<string, Record<string, string>> = {
  ADC1: { ADC0: "keypad" },
  ADI2: { ADI0: "keypad", ADI1: "AFC" },
  AFT2: { AFT0: "keypad", AFT1: "AFC" },
};

const inputs = Object.entries(INPUTS).map(([spare, sources]) =>
  addBeside(`signal ${spare}`, ({ state }) =>
    Object.fromEntries(
      Object.entries(sources).map(([input, source]) => [`signal ${input}`, state[`signal ${source}`]]),
    ),
  ),
);

/** Bytes went straight into the UART, whose own queue still delivers them. */
const terminal = addBeside("UART", () => ({
  terminal: {
    queue: [],
    taken: 0,
    typed: 0,
    last: -1,
    waited: false,
    echoes: false,
    echoed: false,
    readySince: -1,
    heardAt: 0,
    misframed: 0,
  },
  "terminal watch": { awaited: "", pc: -1, cycle: 0, ram: 0 },
  "terminal sender": { bits: 1, sent: 0, start: 0, bitTicks: 0 },
  "alarm terminal": { due: Infinity },
  "alarm terminal sender": { due: Infinity },
}));

/** These parts were in a European set. */
const europeanTuner: Migration = (saved) => {
  if (!["TDA9587", "TDA9588"].includes(saved.part)) return saved;
  const tuner = { type: "tuner", address: "0xC0", also: "0xC2", intermediateHz: 38.9e6, spacingHz: 8e6 };
  const devices = [{ type: "24C16", address: "0xA0" }, tuner];
  return { ...saved, set: { i2c: [{ scl: "P1.6", sda: "P1.7", devices }] } };
};

export const DESCRIBED_SET: readonly Migration[] = [anyProtocol, panel, ...inputs, terminal, europeanTuner];
