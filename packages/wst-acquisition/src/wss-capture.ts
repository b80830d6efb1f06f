/** Wide screen signalling, from line 23 into WSS1 to WSS3 (SAA55xx data sheet, 18.1.8). */
import { bit, bits, relocate, type Circuit, type Registers, type RegisterTable } from "@tv/sim";
import { CONNECTIONS, type DataLine } from "@tv/video";
import type { CaptureInput } from "./capture-input.js";

const REGISTERS = {
  TXT8: {
    address: 0xc8,
    about: "Text register 8",
    fields: {
      WSS_RECEIVED: bit(2, "Wide screen signalling has been acquired", "clear-only"),
      WSS_ON: bit(1, "Acquire wide screen signalling"),
    },
  },
  WSS1: {
    address: 0xba,
    about: "Wide screen signalling 1",
    access: "read-only",
    fields: { GROUP1_ERROR: bit(4, "An error in bits 3 to 0"), GROUP1: bits(3, 0, "Bits 3 to 0: aspect ratio") },
  },
  WSS2: {
    address: 0xbb,
    about: "Wide screen signalling 2",
    access: "read-only",
    fields: { GROUP2_ERROR: bit(4, "An error in bits 7 to 4"), GROUP2: bits(3, 0, "Bits 7 to 4: enhanced services") },
  },
  WSS3: {
    address: 0xbc,
    about: "Wide screen signalling 3",
    access: "read-only",
    fields: {
      GROUP4_ERROR: bit(7, "An error in bits 13 to 11"),
      GROUP4: bits(6, 4, "Bits 13 to 11: reserved"),
      GROUP3_ERROR: bit(3, "An error in bits 10 to 8"),
      GROUP3: bits(2, 0, "Bits 10 to 8: subtitles"),
    },
  },
} satisfies RegisterTable;

const WSS_LINE = 23;

/** The groups in a line's two bytes. */
function groupsOf([low = 0, high = 0]: Iterable<number>): number[] {
  return [low & 0xf, low >> 4, high & 7, (high >> 3) & 7];
}

/** The options of {@link WssCapture}. */
export interface WssCaptureOptions {
  readonly input: CaptureInput;
  /** For registers that are not where the SAA55xx has them. */
  readonly addresses?: Partial<Record<"TXT8" | "WSS1" | "WSS2" | "WSS3", number>>;
}

/** The wide screen signalling capture behind WSS1 to WSS3. */
export class WssCapture {
  readonly #input: CaptureInput;
  readonly #registers: Registers<typeof REGISTERS>;

  constructor(circuit: Circuit, { input, addresses }: WssCaptureOptions) {
    circuit.needs("WSS capture", CONNECTIONS.dataLines);
    this.#input = input;
    this.#registers = circuit.sfr.claim("WSS capture", relocate(REGISTERS, addresses));
  }

  /** Takes a data line of the selected input, at its end. Other services are passed over. */
  receive({ service, line, bytes, errors }: DataLine): void {
    const { TXT8, WSS1, WSS2, WSS3 } = this.#registers;
    if (service !== "wss" || line !== WSS_LINE || !TXT8.WSS_ON || this.#input.lock !== 625) return;
    [WSS1.GROUP1, WSS2.GROUP2, WSS3.GROUP3, WSS3.GROUP4] = groupsOf(bytes);
    [WSS1.GROUP1_ERROR, WSS2.GROUP2_ERROR, WSS3.GROUP3_ERROR, WSS3.GROUP4_ERROR] = groupsOf(errors ?? []).map(
      Math.sign,
    );
    TXT8.WSS_RECEIVED = 1;
  }
}
