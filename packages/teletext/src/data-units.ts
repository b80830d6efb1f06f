/** The teletext packets in the PES packets of one PID (EN 300 472, 4; EN 301 775, 4.3). */
import { PACKET_BYTES } from "./packet.js";
import type { Payload } from "./transport-packets.js";

const PRIVATE_PES = [0x00, 0x00, 0x01, 0xbd];
const PES_HEADER_LENGTH = 8;
/** A data unit: its kind, its length, the line, the framing code, then the packet with each byte's bits reversed. */
const TELETEXT_UNITS = [0x02, 0x03];
const UNIT_LENGTH = 44;
const FRAMING_CODE = 0xe4;

const isEbuData = (identifier: number): boolean => identifier >> 4 === 1 || (identifier >= 0x99 && identifier <= 0x9b);

/** Where the data units start in a PES packet of EBU data, or -1 for another kind. */
export function unitsStart({ bytes, start: at, end }: Payload): number {
  if (!PRIVATE_PES.every((byte, index) => bytes[at + index] === byte)) return -1;
  const identifier = at + PES_HEADER_LENGTH + 1 + bytes[at + PES_HEADER_LENGTH];
  return identifier < end && isEbuData(bytes[identifier]) ? identifier + 1 : -1;
}

function reversed(byte: number): number {
  byte = ((byte & 0x0f) << 4) | (byte >> 4);
  byte = ((byte & 0x33) << 2) | ((byte >> 2) & 0x33);
  return ((byte & 0x55) << 1) | ((byte >> 1) & 0x55);
}

export class UnitReader {
  /** How many pieces were lost or damaged. */
  losses = 0;
  readonly #onPacket: (packet: Uint8Array) => void;
  readonly #packet = new Uint8Array(PACKET_BYTES);
  readonly #unit = new Uint8Array(2 + 0xff);
  #unitBytes = 0;
  #counter: number | undefined;

  /** @param onPacket - The packet lasts until the next. */
  constructor(onPacket: (packet: Uint8Array) => void) {
    this.#onPacket = onPacket;
  }

  receive(payload: Payload): void {
    const { starts, counter, bytes, end } = payload;
    const advance = this.#counter === undefined ? 1 : (counter - this.#counter) & 0xf;
    if (advance === 0 && !starts) return;
    if (advance > 1) this.losses++;
    const start = starts ? unitsStart(payload) : payload.start;
    if (start < 0) return;
    // Units are meant to start with each transport packet, so that is the best guess after a loss.
    if (starts || advance > 1) this.#unitBytes = 0;
    this.#counter = counter;
    for (let index = start; index < end; index++) this.#takeByte(bytes[index]);
  }

  #takeByte(byte: number): void {
    const unit = this.#unit;
    unit[this.#unitBytes++] = byte;
    if (this.#unitBytes < 2 || this.#unitBytes < 2 + unit[1]) return;
    this.#unitBytes = 0;
    if (!TELETEXT_UNITS.includes(unit[0])) return;
    if (unit[1] !== UNIT_LENGTH || unit[3] !== FRAMING_CODE) return void this.losses++;
    for (let index = 0; index < PACKET_BYTES; index++) this.#packet[index] = reversed(unit[4 + index]);
    this.#onPacket(this.#packet);
  }
}
