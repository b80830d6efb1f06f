/** What a station says of itself in VPS and WSS. */
import { hex } from "@tv/sim";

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

/** The programme label in bytes 11 to 15 of VPS (ETSI EN 300 231, 8.2.2). */
export function labelOf(bytes: Uint8Array): object {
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
