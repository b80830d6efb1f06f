/** The data capture blocks wired as on an SAA55xx, with the steps that firmware would take through their registers. */
import { Circuit } from "@tv/sim";
import { blockOffset, cellOffset, createPacket, encodeHeader, type CharacterSelection } from "@tv/teletext";
import { lineStandard, Raster, type DataLine } from "@tv/video";
import { CaptionCapture, CaptureInput, PageMemory, TeletextAcquisition, WssCapture, type Sync } from "../index.js";

/** From Table 4 of the data sheet. */
export const SFR = {
  TXT21: 0xb5,
  TXT22: 0xb6,
  CCLIN: 0xb7,
  TXT17: 0xb9,
  WSS1: 0xba,
  WSS2: 0xbb,
  WSS3: 0xbc,
  TXT0: 0xc0,
  TXT1: 0xc1,
  TXT2: 0xc2,
  TXT3: 0xc3,
  TXT8: 0xc8,
  TXT9: 0xc9,
  TXT10: 0xca,
  TXT11: 0xcb,
  TXT12: 0xcc,
  TXT14: 0xcd,
  TXT15: 0xce,
  CCDAT1: 0xd7,
  CCDAT2: 0xe7,
  TXT13: 0xf8,
};

export const header = (page: number, control = 0, text = "", subcode = 0) =>
  encodeHeader({ page, subcode, control }, text);
export const row = createPacket;

/** The same packet with bits of one data byte inverted. */
export function damaged(packet: Uint8Array, column: number, bits: number) {
  return packet.map((byte, index) => (index === column + 2 ? byte ^ bits : byte));
}

interface Options {
  lines?: 625 | 525;
  blocks?: 1 | 10 | 20;
  linearBlocks?: boolean;
  foundActiveLow?: boolean;
  spanish?: boolean;
}

export function bench({ lines = 625, blocks = 10, linearBlocks, ...options }: Options = {}) {
  const circuit = new Circuit();
  const { sfr, clock } = circuit;
  const raster = new Raster(circuit, lineStandard(lines));
  const sync = [circuit.signal<Sync>("sync 0", lines), circuit.signal<Sync>("sync 1", 0)] as const;
  const running = circuit.signal("running", true);
  const display = { characters: { basicSet: 0, nationalTable: 0, east: false } as CharacterSelection };
  const { TXT14 } = sfr.claim("display", { TXT14: { address: SFR.TXT14, about: "The displayed block" } });
  const memory = new PageMemory(circuit, { raster, blocks, linearBlocks, bankBit: true });
  const input = new CaptureInput(circuit, { sync, running, huntBit: true });
  const fromDisplay = { displayedBlock: () => TXT14.value, characters: () => display.characters };
  const teletext = new TeletextAcquisition(circuit, { memory, input, raster, ...fromDisplay, ...options });
  const captions = new CaptionCapture(circuit, { raster, input });
  const services = [teletext, captions, new WssCapture(circuit, { input })];

  const write = (name: keyof typeof SFR, ...values: number[]) => values.forEach((value) => sfr.write(SFR[name], value));
  const receive = (line: DataLine) => services.forEach((service) => service.receive(line));
  const bytes = (block: number, row: number, first = 0, end = 40) =>
    Array.from(
      { length: end - first },
      (_, index) => memory.bytes[blockOffset(block) + cellOffset(row, first + index)],
    );
  const wait = (count: number) => clock.runTo(clock.now + clock.ticks(count * raster.standard.lineSeconds));
  wait(blocks);

  return {
    circuit,
    raster,
    sync,
    running,
    display,
    memory,
    input,
    captions,
    write,
    receive,
    bytes,
    wait,
    read: (name: keyof typeof SFR) => sfr.read(SFR[name]),
    text: (block: number, row: number, first = 0) => String.fromCharCode(...bytes(block, row, first)).trimEnd(),
    rules: () => circuit.findings.all.map(({ rule }) => rule),
    /** `digits` has the page, then the subcode, with `x` for "don't care". */
    request(block: number, digits: string, { mode = 0, held = false } = {}) {
      const [magazine, ...rest] = Array.from(digits.padEnd(7, "x"), (digit) =>
        digit === "x" ? 0 : 0x10 | parseInt(digit, 16),
      );
      write("TXT2", block < 10 ? block << 3 : 0x80 | ((block - 10) << 3));
      write("TXT3", (magazine & ~8) | (held ? 0 : 8), ...rest, mode);
    },
    send(...packets: Uint8Array[]) {
      for (const bytes of packets)
        receive({ service: bytes.length === 42 ? "teletext" : "teletext-525", line: 12, bytes });
    },
  };
}
