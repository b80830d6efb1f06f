/** The `.tbc.json` that ld-decode and vhs-decode write beside a TBC file. */
import { checkFileSize, decodeText, InputError } from "@tv/sim";

/** Stands for a field that the file lacks. */
export const MISSING = -1;

export interface TbcMetadata {
  readonly lines?: 625 | 525;
  /** PAL-M has other values than NTSC, and a file may have been resampled. */
  readonly samplesPerLine?: number;
  readonly rate?: number;
  /** For each field of the signal, where it is in the file. Gaps keep first fields at even numbers. */
  readonly order: readonly number[];
}

const member = (value: unknown, key: string): unknown => (value as Record<string, unknown> | null | undefined)?.[key];

function parse(file: Uint8Array | string): unknown {
  checkFileSize(file.length, "tbcJson");
  try {
    return JSON.parse(decodeText(file));
  } catch {
    throw new InputError("the .tbc.json file is not valid JSON");
  }
}

export function readTbcMetadata(file: Uint8Array | string): TbcMetadata {
  const json = parse(file);
  const fields = member(json, "fields");
  if (!Array.isArray(fields)) throw new InputError('the .tbc.json file has no list of "fields"');
  const order: number[] = [];
  fields.forEach((field, stored) => {
    if (member(field, "isFirstField") === (order.length % 2 === 1)) order.push(MISSING);
    order.push(stored);
  });
  const [height, samplesPerLine, rate] = ["fieldHeight", "fieldWidth", "sampleRate"].map((key) => {
    const value = member(member(json, "videoParameters"), key);
    return typeof value === "number" && value > 0 ? value : undefined;
  });
  return { order, lines: height === 263 ? 525 : height === 313 ? 625 : undefined, samplesPerLine, rate };
}
