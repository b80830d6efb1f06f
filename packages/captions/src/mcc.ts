/**
 * MacCaption MCC files: lines of a time code and an ancillary data packet (SMPTE 291M and 334) in hexadecimal, with
 * letters for common runs. The key to those is in each file's own header.
 */
import { checkFileSize, InputError, textLines } from "@tv/sim";
import { CcDataTrack } from "./cc-data.js";
import { quoted, report } from "./text-file.js";
import type { CaptionTrack } from "./track.js";

const HEADER = /^file format=maccaption_mcc/i;
const RATE = /^time code rate\s*=\s*(\d+)\s*(df)?/i;
const LINE = /^(\d\d?):([0-5]\d):([0-5]\d)[:;.,](\d\d)(?:\.\d)?(?:,\d+)?\s+(\S+)$/;

// prettier-ignore
const RUNS: Partial<Record<string, string>> = {
  ...Object.fromEntries(Array.from("GHIJKLMNO", (letter, index) => [letter, "FA0000".repeat(index + 1)])),
  P: "FB8080", Q: "FC8080", R: "FD8080", S: "9669", T: "6101", U: "E1000000", Z: "00",
};

const CAPTION_DID = 0x61;
/** The second identifiers of a caption distribution packet, and of a bare word of line 21. */
const Sdid = { cdp: 0x01, line21: 0x02 } as const;
const USER_DATA = 3;
const CDP_HEADER_BYTES = 7;
const Section = { timeCode: 0x71, ccData: 0x72 } as const;
const TIME_CODE_BYTES = 5;
/** The frames a second of each code in a packet's header (SMPTE 334-2, Table 3). */
const CDP_RATES = [undefined, 24_000 / 1001, 24, 25, 30_000 / 1001, 30, 50, 60_000 / 1001, 60];

function bytesOf(text: string): Uint8Array | undefined {
  const digits = text.toUpperCase().replace(/[G-Z]/g, (letter) => RUNS[letter] ?? "?");
  if (digits.length % 2 || /[^\dA-F]/.test(digits)) return undefined;
  return new Uint8Array(digits.length / 2).map((_, index) => parseInt(digits.slice(2 * index, 2 * index + 2), 16));
}

function ccDataOf(packet: Uint8Array): Uint8Array | undefined {
  const data = packet.subarray(USER_DATA);
  if (packet[0] !== CAPTION_DID) return undefined;
  if (packet[1] === Sdid.line21) return Uint8Array.of(data[0] & 0x80 ? 0xfc : 0xfd, data[1], data[2]);
  const at = CDP_HEADER_BYTES + (data[CDP_HEADER_BYTES] === Section.timeCode ? TIME_CODE_BYTES : 0);
  if (packet[1] !== Sdid.cdp || data[at] !== Section.ccData) return undefined;
  return data.subarray(at + 2, at + 2 + 3 * (data[at + 1] & 0x1f));
}

/** A time code counts whole frames, which the packet may say are a thousandth slower. */
function secondsOf(
  [hours, minutes, seconds, frames]: number[],
  rate: number,
  drops: boolean,
  packet: Uint8Array,
): number {
  const allMinutes = 60 * hours + minutes;
  const dropped = drops ? (rate / 15) * (allMinutes - Math.floor(allMinutes / 10)) : 0;
  const stated = packet[1] === Sdid.cdp ? CDP_RATES[packet[USER_DATA + 3] >> 4] : undefined;
  const isSlow = stated ? !Number.isInteger(stated) : rate % 30 === 0;
  return (((60 * allMinutes + seconds) * rate + frames - dropped) / rate) * (drops || isSlow ? 1.001 : 1);
}

/**
 * Reads line 21 of both fields from an MCC file of up to 128 MB, at any frame rate. Bad lines, up to 1,000, are skipped
 * and listed in `problems`, which also says so if the file has only captions of CTA-708.
 */
export function readMcc(file: Uint8Array | string): { track: CaptionTrack; problems: InputError[] } {
  checkFileSize(file.length, "mcc");
  const lines = textLines(file).map((line) => line.trim());
  if (!lines.some((line) => HEADER.test(line))) {
    throw new InputError('not an MCC file: it has no "File Format=MacCaption_MCC"');
  }
  const gathered = new CcDataTrack();
  const problems: InputError[] = [];
  let [rate, drops] = [30, true];
  lines.forEach((line, index) => {
    const stated = RATE.exec(line);
    if (stated) [rate, drops] = [Number(stated[1]) || rate, stated[2] !== undefined];
    if (!line || line.startsWith("//") || line.includes("=")) return;
    const parts = LINE.exec(line);
    const packet = parts && bytesOf(parts[5]);
    if (!packet) return report(problems, `${quoted(line)} is not a time code and a packet`, index);
    gathered.add(secondsOf(parts.slice(1, 5).map(Number), rate, drops, packet), ccDataOf(packet) ?? []);
  });
  const track = gathered.track();
  if (gathered.hasDtvcc && track.frames === 0)
    problems.push(new InputError("it has only CTA-708 captions, which are not read"));
  return { track, problems };
}
