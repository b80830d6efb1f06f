/**
 * The CVBS switch and the timing of data capture (SAA55xx data sheet, 18.1.1 and 18.1.5), which all its services share.
 * Not modelled: the time that locking takes. Slicing is the work of `@tv/vbi-slicer`.
 */
import { bit, bits, relocate, type Circuit, type ReadonlySignal, type Registers, type RegisterTable } from "@tv/sim";
import { fieldLine, lineStandard, type DataLine } from "@tv/video";

const REGISTERS = {
  TXT1: { address: 0xc1, about: "Text register 1", fields: { FULL_FIELD: bit(3, "Acquire data on any line") } },
  TXT8: { address: 0xc8, about: "Text register 8", fields: { CVBS1: bit(0, "Capture from CVBS1, not CVBS0") } },
  TXT12: {
    address: 0xcc,
    about: "Text register 12",
    access: "read-only",
    fields: {
      SYNC_525: bit(7, "The input has 525 lines"),
      VIDEO_SIGNAL_QUALITY: bit(0, "Data capture is locked to the input"),
    },
  },
  TXT17: {
    address: 0xb9,
    about: "Text register 17",
    fields: { FORCE_ACQ: bits(6, 5, "0 automatic; 1 525 lines; 2 625 lines; 3 525-line text in 625-line timing") },
  },
} satisfies RegisterTable;

const HUNT_REGISTERS = {
  TXT8: { ...REGISTERS.TXT8, fields: { HUNT: bit(5, "Do not hunt for the data's amplitude") } },
} satisfies RegisterTable;

const OWNER = "capture input";
/** By FORCE ACQ; 0 follows the input. */
const FORCED_TIMING = [0, 525, 625, 625] as const;
const FORCED_TEXT = [0, 525, 625, 525] as const;
/** The lines of a field that teletext is taken from without FULL FIELD. */
const TEXT_LINES = { first: 2, last: 22 };

/** The lines of the signal at an input, or 0 where it has no sync. */
export type Sync = 0 | 525 | 625;

/** The options of {@link CaptureInput}. */
export interface CaptureInputOptions {
  /** What is at CVBS0 and CVBS1. An input that is left out has no signal. */
  readonly sync: readonly [cvbs0: ReadonlySignal<Sync>, cvbs1?: ReadonlySignal<Sync>];
  /** False while data capture has no clock: in idle, standby and power-down. By default it always runs. */
  readonly running?: ReadonlySignal<boolean>;
  /** Whether TXT8 has the HUNT bit, as on the TDA955x. */
  readonly huntBit?: boolean;
  /** For registers that are not where the SAA55xx has them. */
  readonly addresses?: Partial<Record<"TXT1" | "TXT8" | "TXT12" | "TXT17", number>>;
}

/** The CVBS switch and the timing that teletext, WSS and caption capture share. */
export class CaptureInput {
  readonly #options: CaptureInputOptions;
  readonly #registers: Registers<typeof REGISTERS>;

  constructor(circuit: Circuit, options: CaptureInputOptions) {
    this.#options = options;
    this.#registers = circuit.sfr.claim(OWNER, relocate(REGISTERS, options.addresses), {
      TXT12: { refresh: () => this.#showLock(), steadyUntil: () => Infinity },
    });
    if (options.huntBit) circuit.sfr.claim(OWNER, relocate(HUNT_REGISTERS, options.addresses));
  }

  /** Passes each data line of CVBS0 or of CVBS1, whichever TXT8 selects, to each of `captures`. */
  connect(
    inputs: readonly { onDataLine(listener: (line: DataLine) => void): unknown }[],
    captures: readonly { receive(line: DataLine): void }[],
  ): void {
    inputs.forEach((input, number) =>
      input.onDataLine((line) => {
        if (this.#registers.TXT8.CVBS1 === number) for (const capture of captures) capture.receive(line);
      }),
    );
  }

  /** The input that TXT8 selects: 0 for CVBS0, and 1 for CVBS1. */
  get selected(): number {
    return this.#registers.TXT8.CVBS1;
  }

  /** Whether data capture has its clock. */
  get running(): boolean {
    return this.#options.running?.value ?? true;
  }

  /** Calls `listener` each time that data capture gets its clock back. */
  onStart(listener: () => void): void {
    this.#options.running?.watch((running) => running && listener());
  }

  /** The lines that the timing is locked to; 0 without sync, against a forced timing, or while it is stopped. */
  get lock(): Sync {
    const { TXT8, TXT17 } = this.#registers;
    const sync = this.#options.sync[TXT8.CVBS1]?.value ?? 0;
    return this.running && (FORCED_TIMING[TXT17.FORCE_ACQ] || sync) === sync ? sync : 0;
  }

  /** TXT1.FULL FIELD. */
  get fullField(): boolean {
    return this.#registers.TXT1.FULL_FIELD === 1;
  }

  /** Whether a line is teletext of the standard that is being sliced, on a line that is looked at. */
  takesTeletext({ service, line }: DataLine): boolean {
    const { lock } = this;
    if (!lock) return false;
    const text = FORCED_TEXT[this.#registers.TXT17.FORCE_ACQ] || lock;
    if (service !== (text === 625 ? "teletext" : "teletext-525")) return false;
    const inField = fieldLine(lineStandard(lock), line);
    return (inField >= TEXT_LINES.first && inField <= TEXT_LINES.last) || this.fullField;
  }

  #showLock(): void {
    const { TXT12 } = this.#registers;
    TXT12.VIDEO_SIGNAL_QUALITY = Number(this.lock !== 0);
    TXT12.SYNC_525 = Number(this.lock === 525);
  }
}
