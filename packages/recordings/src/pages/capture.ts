/** An SAA55xx's data capture with no CPU, set up as firmware would set it to take every page of each magazine. */
import { Circuit } from "@tv/sim";
import { BLOCK_BYTES, blockOffset, encodeHeader, PACKET_BYTES } from "@tv/teletext";
import { lineStandard, Raster, type Service } from "@tv/video";
import { CaptureInput, PageMemory, TeletextAcquisition, type Sync } from "@tv/wst-acquisition";

export const MAGAZINES = 8;
/** A request's first column, but for the magazine: DO CARE, and not held (data sheet, Table 14). */
const ANY_PAGE_OF_MAGAZINE = 0x18;

export class Capture {
  readonly #circuit = new Circuit();
  readonly #acquisition: TeletextAcquisition;
  readonly #blocks: Int32Array[];
  readonly #line: { service: Service; line: number; bytes: Uint8Array };

  constructor(lines: 625 | 525) {
    const circuit = this.#circuit;
    const raster = new Raster(circuit, lineStandard(lines));
    const memory = new PageMemory(circuit, { raster, blocks: 10 });
    const input = new CaptureInput(circuit, { sync: [circuit.signal<Sync>("sync", lines)] });
    this.#acquisition = new TeletextAcquisition(circuit, { memory, input, raster });
    this.#line = { service: lines === 625 ? "teletext" : "teletext-525", line: 1, bytes: new Uint8Array(PACKET_BYTES) };
    this.#write("TXT0", { X24_POSN: 1, DISABLE_HEADER_ROLL: 1 });
    this.#write("TXT1", { EXT_PKT_OFF: 1, FULL_FIELD: 1, X26_OFF: 1 });
    this.#blocks = Array.from({ length: MAGAZINES }, (_, block) => {
      this.#write("TXT2", { REQ: block });
      this.#write("TXT3", { PRD: ANY_PAGE_OF_MAGAZINE | ((block + 1) % MAGAZINES) });
      // The first page that answers a request erases the block.
      this.receive(encodeHeader({ page: (block + 1) << 8, subcode: 0, control: 0 }));
      return new Int32Array(memory.bytes.buffer, blockOffset(block), BLOCK_BYTES / 4);
    });
  }

  /** The block of page memory to which a magazine's pages go, in words of four bytes. */
  block(magazine: number): Int32Array {
    return this.#blocks[magazine - 1];
  }

  receive(packet: Uint8Array): void {
    this.#line.bytes = packet;
    this.#acquisition.receive(this.#line);
  }

  #write(register: string, values: Record<string, number>): void {
    const { sfr } = this.#circuit;
    for (const { address, fields } of sfr.registers.filter(({ name }) => name === register)) {
      sfr.write(
        address,
        fields.reduce((byte, { name, shift }) => byte | ((values[name] ?? 0) << shift), 0),
      );
    }
  }
}
