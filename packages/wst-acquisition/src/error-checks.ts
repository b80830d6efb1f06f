/** How each byte of a packet is checked on its way into memory (SAA55xx data sheet, 18.1.6.3 and Fig. 17). */
import { COLUMNS, decodeHamming84, decodeParity, Row25 } from "@tv/teletext";

const CHECKS = {
  /** Odd parity. */
  p: decodeParity,
  /** None: all eight bits are stored. */
  "-": (byte: number) => byte,
  /** Hamming 8/4. */
  h: decodeHamming84,
  /** Hamming 8/4, with a flag stored for an error. */
  f: (byte: number) => (decodeHamming84(byte) < 0 ? Row25.HAMMING_ERROR : decodeHamming84(byte)),
};

/** For each check, then each byte: what is stored, or a negative number to leave memory as it is. */
export const CHECKED = Int16Array.from(
  Object.values(CHECKS).flatMap((check) => Array.from({ length: 256 }, (_, byte) => check(byte))),
);

/** For each column, where its check starts in {@link CHECKED}. */
export type RowChecks = Uint16Array;

function row(...runs: [check: keyof typeof CHECKS, endColumn: number][]): RowChecks {
  const checks = new Uint16Array(COLUMNS);
  for (const [check, end] of runs.reverse()) checks.fill(256 * Object.keys(CHECKS).indexOf(check), 0, end);
  return checks;
}

export const TEXT_CHECKS = row(["p", 40]);
export const NO_CHECKS = row(["-", 40]);
/** Rows 1 to 23, by a request's E1 and E0. */
export const MODE_CHECKS = [TEXT_CHECKS, NO_CHECKS, row(["h", 40]), row(["h", 8], ["p", 20], ["h", 28], ["p", 40])];
export const LINK_CHECKS = row(["h", 38], ["-", 40]);
/** Packet 8/30 with designation code 0 or 1, and with any other. */
export const SERVICE_FORMAT_1_CHECKS = row(["f", 7], ["-", 20], ["p", 40]);
export const SERVICE_FORMAT_2_CHECKS = row(["f", 20], ["p", 40]);
