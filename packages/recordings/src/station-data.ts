/** What a station says of itself in VPS, WSS and teletext's packet 8/30. */
import { hex } from "@tv/sim";
import {
  DATA_START,
  decodeHamming84,
  decodeParity,
  designationOf,
  magazineOf,
  packetAddress,
  PacketNumber,
  packetNumberOf,
  SPACE,
  STATUS_COLUMN,
} from "@tv/teletext";

/** By the lowest three bits of a WSS code (ETSI EN 300 294, table 1). */
const ASPECTS = [
  "4:3",
  "14:9 letterbox, centre",
  "14:9 letterbox, top",
  "16:9 letterbox, centre",
  "16:9 letterbox, top",
  "wider than 16:9 letterbox, centre",
  "14:9 full format",
  "16:9 anamorphic",
];

/** What tells a recorder which programme is on: the network's code, and the local time at which it was due to start. */
export interface ProgrammeLabel extends Readonly<Record<"day" | "month" | "hour" | "minute" | "type", number>> {
  readonly cni: string;
}

/** The programme label in bytes 11 to 15 of VPS (ETSI EN 300 231, 8.2.2). */
export function labelOf(bytes: Uint8Array): ProgrammeLabel {
  const word = new DataView(bytes.buffer, bytes.byteOffset).getUint32(8);
  const take = (lowest: number, count: number): number => (word >>> lowest) & ((1 << count) - 1);
  const cni = (take(6, 4) << 8) | (take(30, 2) << 6) | take(0, 6);
  return {
    cni: hex(cni, 3),
    day: take(25, 5),
    month: take(21, 4),
    hour: take(16, 5),
    minute: take(10, 6),
    type: bytes[12],
  };
}

export function wssOf(bytes: Uint8Array): { code: number; aspect: string } {
  return { code: bytes[0] | (bytes[1] << 8), aspect: ASPECTS[bytes[0] % ASPECTS.length] };
}

/** The broadcast service data of a packet 8/30 (EN 300 706, 9.8; EN 300 231, 8.2.1). */
export interface ServiceData {
  /** The text that a set shows for the station. */
  readonly station: string;
  /** Of format 1: the network's code, the time in UTC, and how many hours local time is ahead of that. */
  readonly network?: string;
  readonly time?: Date;
  readonly utcOffset?: number;
  /** Of format 2. */
  readonly label?: ProgrammeLabel;
}

const JULIAN_DAY_OF_1970 = 40_587;
/** The data of 8/30 after its designation code and its first page. */
const FORMAT_DATA = DATA_START + 7;

const reversed = (bits: number, count: number): number =>
  parseInt([...bits.toString(2).padStart(count, "0")].reverse().join(""), 2);

/** Each decimal digit is sent raised by 1. */
function timeOf(bytes: Uint8Array): Date | undefined {
  const digits = [...bytes].flatMap((byte) => [(byte >> 4) - 1, (byte & 0xf) - 1]).slice(1);
  if (digits.some((digit) => digit < 0 || digit > 9)) return undefined;
  const [day, hour, minute, second] = [
    [0, 5],
    [5, 7],
    [7, 9],
    [9, 11],
  ].map(([from, to]) => Number(digits.slice(from, to).join("")));
  if (day < JULIAN_DAY_OF_1970 || hour > 23 || minute > 59 || second > 60) return undefined;
  return new Date(Date.UTC(1970, 0, 1 + day - JULIAN_DAY_OF_1970, hour, minute, second));
}

/** Format 2 has the label of VPS, in Hamming bytes and with a longer network code. */
function pdcLabelOf(data: Uint8Array): ProgrammeLabel | undefined {
  const nibbles = Array.from(data.subarray(1, 13), decodeHamming84);
  if (nibbles.some((nibble) => nibble < 0)) return undefined;
  const vps = new Uint8Array(13);
  nibbles.forEach((nibble, index) => (vps[7 + (index >> 1)] |= reversed(nibble, 4) << (index % 2 ? 0 : 4)));
  const label = labelOf(vps);
  return { ...label, cni: hex(vps[7] & 0xf, 1) + label.cni };
}

export function serviceDataOf(packet: Uint8Array): ServiceData | undefined {
  const address = packetAddress(packet);
  if (address < 0 || magazineOf(address) !== 8 || packetNumberOf(address) !== PacketNumber.serviceData)
    return undefined;
  const format = 1 + (designationOf(packet) >> 1);
  if (format !== 1 && format !== 2) return undefined;
  const station = textOfCodes(packet.subarray(DATA_START + STATUS_COLUMN));
  const data = packet.subarray(FORMAT_DATA);
  if (format === 2) return { station, label: pdcLabelOf(data) };
  const utcOffset = (((data[2] >> 1) & 0x1f) / 2) * (data[2] & 0x40 ? -1 : 1) || 0;
  return {
    station,
    network: hex(reversed(data[0] | (data[1] << 8), 16), 4),
    time: timeOf(data.subarray(3, 9)),
    utcOffset,
  };
}

/** Bytes with parity as plain words. */
export function textOfCodes(bytes: Uint8Array): string {
  const letters = Array.from(bytes, decodeParity).map((code) => (code > SPACE && code < 0x7f ? code : SPACE));
  return String.fromCharCode(...letters)
    .replace(/ +/g, " ")
    .trim();
}
