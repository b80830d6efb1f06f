/**
 * The records and the code of an absolute OMF-51 file: Intel's MCS-51 Object Module Format, version 5.0, appendix C,
 * with the code banks that Keil's BL51 adds. `@tv/debugger` reads the symbols. Nothing is linked or relocated.
 */
import { InputError } from "@tv/sim";
import { BANK_SIZE, CODE_SPACE } from "../cpu/program-rom.js";
import { joinSegments, type Segment } from "./intel-hex.js";

/** One record of an OMF-51 file. */
export interface OmfRecord {
  readonly type: number;
  /** Where it starts in the file. */
  readonly offset: number;
  /** Without the type, the length and the checksum. */
  readonly body: Uint8Array;
}

const MODULE_HEADER = 0x02;
const MODULE_END = 0x04;
const CONTENT = 0x06;
/** A module's header, and Keil's list of banks, library header, list of sources, and OMF2 header. */
const FIRST_TYPES = [MODULE_HEADER, 0x2e, 0x2c, 0x70, 0x80];
/** The type and the length. */
const HEAD = 3;
/** Content for bank n has this plus n as its segment. */
const FIRST_BANK = 0x10;
const MOST_BANKS = 32;

/** Files of the same records that cannot be run, by the types that only they have. */
const OTHER_KINDS = [
  { types: [0x2c], kind: "an OMF-51 library; give the program that the linker makes" },
  {
    types: [0x80],
    kind: "an OMF2 file, as Keil's LX51 makes; give its HEX file as the firmware, and its .MAP file for the symbols",
  },
  {
    types: [0x07, 0x08, 0x09, 0x0f],
    kind: "an OMF-51 object file that has not been linked; give the linker's output, which Keil names with no extension",
  },
];

/** The record at an offset, or what is wrong with it. */
function recordAt(file: Uint8Array, offset: number): OmfRecord | string {
  const length = file[offset + 1] | (file[offset + 2] << 8);
  const end = offset + HEAD + length;
  if (end > file.length) return "the OMF-51 file is cut short";
  const sum = file.subarray(offset, end).reduce((total, byte) => total + byte, 0);
  if (length === 0 || sum % 256 !== 0) return "an OMF-51 record has a bad checksum";
  return { type: file[offset], offset, body: file.subarray(offset + HEAD, end - 1) };
}

const after = ({ offset, body }: OmfRecord): number => offset + HEAD + body.length + 1;

/** Code often starts with 02H too, which is LJMP. So a good checksum counts only with a name or a second record. */
export function isOmf(file: Uint8Array): boolean {
  const first = FIRST_TYPES.includes(file[0]) ? recordAt(file, 0) : "";
  if (typeof first === "string") return false;
  const name = first.body.subarray(1, -2);
  const named = first.body[0] === name.length && name.length > 0 && name.every((byte) => byte > 0x20 && byte < 0x7f);
  return named || typeof recordAt(file, after(first)) !== "string";
}

/** The records of a linked program, up to its end record. Any other file, or a damaged one, is an `InputError`. */
export function omfRecords(file: Uint8Array): OmfRecord[] {
  const records: OmfRecord[] = [];
  for (let offset = 0; records.at(-1)?.type !== MODULE_END;) {
    const record = recordAt(file, offset);
    if (typeof record === "string") throw new InputError(record, { offset });
    const other = OTHER_KINDS.find(({ types }) => types.includes(record.type));
    if (other) throw new InputError(`this is ${other.kind}`);
    records.push(record);
    offset = after(record);
  }
  return records;
}

/** The code, with bank n at n × 10000H. Common code that lies above 8000H is in every bank. */
export function readOmf(file: Uint8Array): Segment[] {
  const contents = omfRecords(file)
    .filter(({ type }) => type === CONTENT)
    .map(({ body, offset }) => {
      const [segment, low, high] = body;
      const bank = segment === 0 ? undefined : segment - FIRST_BANK;
      if (bank !== undefined && !(bank >= 0 && bank < MOST_BANKS)) {
        throw new InputError(`this is ${OTHER_KINDS[2].kind}`, { offset });
      }
      return { bank, address: low | (high << 8), bytes: body.subarray(3), place: { offset } };
    });
  const lowest = contents.find(({ bank, address }) => bank && address < BANK_SIZE);
  if (lowest) {
    throw new InputError("the program has a bank below 8000H; link it with BANKAREA (8000H, 0FFFFH)", lowest.place);
  }
  const banks = [...new Set([0, ...contents.map(({ bank }) => bank ?? 0)])];
  return joinSegments(
    contents.flatMap(({ bank, address, bytes, place }) => {
      if (bank !== undefined) return [{ address: bank * CODE_SPACE + address, bytes, place }];
      const low = bytes.subarray(0, Math.max(0, BANK_SIZE - address));
      const high = { bytes: bytes.subarray(low.length), place };
      const copies = banks.map((each) => ({ ...high, address: each * CODE_SPACE + address + low.length }));
      return [{ address, bytes: low, place }, ...copies];
    }),
  );
}
