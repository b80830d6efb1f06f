/**
 * The two bytes of a closed caption line, and the interrupt at the line's end, which comes with or without data
 * (SAA55xx data sheet, 18.1.9; P8xCx70 data sheet, 17.1.4 and 17.3). What the bytes mean is the firmware's business.
 */
import {
  bit,
  bits,
  relocate,
  type Alarm,
  type Circuit,
  type ReadonlySignal,
  type Register,
  type Registers,
  type RegisterTable,
  type Signal,
} from "@tv/sim";
import { CONNECTIONS, fieldLine, type DataLine, type Raster } from "@tv/video";
import type { CaptureInput } from "./capture-input.js";

const REGISTERS = {
  CCLIN: { address: 0xb7, about: "Closed caption line", reset: 0x15, fields: { CS: bits(4, 0, "The line to slice") } },
  CCDAT1: { address: 0xd7, about: "Closed caption data byte 1", access: "read-only" },
  CCDAT2: { address: 0xe7, about: "Closed caption data byte 2", access: "read-only" },
} satisfies RegisterTable;

const SWITCH_REGISTERS = {
  TXT21: { address: 0xb5, about: "Text register 21", fields: { CC_ON: bit(2, "Acquire closed captions") } },
} satisfies RegisterTable;

const OWNER = "caption capture";

/** The options of {@link CaptionCapture}. */
export interface CaptionCaptureOptions {
  readonly raster: Raster;
  /** The switch and timing that the SAA55xx shares between its services. Without one, every line given is taken. */
  readonly input?: CaptureInput;
  /** False while the slicer has no clock, for a part without an `input`. By default it always runs. */
  readonly running?: ReadonlySignal<boolean>;
  /** False for a part without TXT21.CC ON, whose slicer is always on. */
  readonly switchBit?: boolean;
  /** True for a part whose map lets firmware write the two data registers. */
  readonly writableData?: boolean;
  /** The part's own names for the registers, such as `SL` for CCLIN. */
  readonly names?: Partial<Record<"CCLIN" | "CCDAT1" | "CCDAT2", string>>;
  /** For registers that are not where the SAA55xx has them, by its names for them. */
  readonly addresses?: Partial<Record<"CCLIN" | "CCDAT1" | "CCDAT2" | "TXT21", number>>;
  /** The lines that can be sliced; to choose another is a finding. By default all. */
  readonly lines?: { readonly first: number; readonly last: number };
}

/** The line 21 capture behind CCLIN, CCDAT1 and CCDAT2. */
export class CaptionCapture {
  /** Rises at the end of the slice line in each field, and falls again at once: an edge for the interrupt to latch. */
  readonly interrupt: ReadonlySignal<boolean>;
  readonly #interrupt: Signal<boolean>;
  readonly #circuit: Circuit;
  readonly #options: CaptionCaptureOptions;
  readonly #line: Register<typeof REGISTERS.CCLIN>;
  readonly #data: readonly Register[];
  readonly #switch: Registers<typeof SWITCH_REGISTERS> | undefined;
  readonly #lineStart: Alarm;
  readonly #lineEnd: Alarm;

  constructor(circuit: Circuit, options: CaptionCaptureOptions) {
    circuit.needs(OWNER, CONNECTIONS.dataLines);
    const { names = {}, switchBit = true, addresses } = options;
    const table = relocate(REGISTERS, addresses);
    const claim = <Name extends keyof typeof REGISTERS>(
      name: Name,
      written?: () => void,
    ): Register<(typeof REGISTERS)[Name]> => {
      const own = names[name] ?? name;
      const spec = options.writableData ? { ...table[name], access: "read-write" } : table[name];
      return circuit.sfr.claim(OWNER, { [own]: spec }, { [own]: { written } })[own];
    };
    this.#circuit = circuit;
    this.#options = options;
    this.interrupt = this.#interrupt = circuit.signal("caption data ready", false);
    this.#lineStart = circuit.alarm("caption line start", () => this.#startLine());
    this.#lineEnd = circuit.alarm("caption line end", () => this.#endLine());
    this.#line = claim("CCLIN", () => this.#chooseLine());
    this.#data = [claim("CCDAT1"), claim("CCDAT2")];
    const hooks = { TXT21: { written: () => this.#schedule() } };
    this.#switch = switchBit ? circuit.sfr.claim(OWNER, relocate(SWITCH_REGISTERS, addresses), hooks) : undefined;
    options.raster.onField(() => this.#schedule());
    circuit.onReset(() => {
      this.#lineEnd.cancel();
      this.#schedule();
    });
  }

  /** Takes a data line of the selected input, at its end. Other services are passed over. */
  receive({ service, line, bytes }: DataLine): void {
    const { raster, input } = this.#options;
    if (service !== "caption" || !this.#working || input?.lock === 0) return;
    if (fieldLine(raster.standard, line) !== this.#line.CS && !input?.fullField) return;
    this.#data[0].value = bytes[0];
    this.#data[1].value = bytes[1];
  }

  get #switchedOn(): boolean {
    return this.#switch?.TXT21.CC_ON !== 0;
  }

  get #working(): boolean {
    const { input, running } = this.#options;
    return this.#switchedOn && input?.running !== false && running?.value !== false && this.#canSlice;
  }

  get #canSlice(): boolean {
    const { first = 1, last = Infinity } = this.#options.lines ?? {};
    return this.#line.CS >= first && this.#line.CS <= last;
  }

  #chooseLine(): void {
    const { lines } = this.#options;
    if (lines && !this.#canSlice) {
      const message = `the slice line is set to ${this.#line.CS}, but must be from ${lines.first} to ${lines.last} (P8xCx70, 17.3.1)`;
      this.#circuit.findings.report("slice-line-range", message);
    }
    this.#schedule();
  }

  #schedule(): void {
    const start = this.#options.raster.tickOf(this.#line.CS);
    if (this.#switchedOn && start >= this.#circuit.clock.now) this.#lineStart.at(start);
    else this.#lineStart.cancel();
  }

  #startLine(): void {
    if (!this.#working) return;
    for (const register of this.#data) register.value = 0;
    this.#lineEnd.at(this.#options.raster.tickOf(this.#line.CS + 1));
  }

  #endLine(): void {
    if (!this.#working) return;
    this.#interrupt.set(true);
    this.#interrupt.set(false);
  }
}
