/** The 20-page device (SAA55xx data sheet, 18.1.6.1 and 18.1.6.4; TDA955x, TXT15), and other places for the blocks. */
import { Circuit, WiringError } from "@tv/sim";
import { LINES_625, Raster } from "@tv/video";
import { expect, it } from "vitest";
import { CaptionCapture, CaptureInput, FeatureBits, PageMemory, TeletextAcquisition, WssCapture } from "./index.js";
import { bench, header, row } from "./testing/bench.js";

const [MICRO_BANK, EXT_PKT_OFF, A0] = [0x10, 0x80, 0x20];

function twentyPages() {
  const set = bench({ blocks: 20 });
  /** The first character of a row, through TXT11. */
  const first = (txt15: number, txt9: number) => {
    set.write("TXT15", txt15);
    set.write("TXT9", txt9);
    set.write("TXT10", 0);
    return String.fromCharCode(set.read("TXT11"));
  };
  return { ...set, first };
}

it("twenty requests fill twenty blocks, which MICRO BANK and MOVX reach", () => {
  const { circuit, request, write, send, first, rules } = twentyPages();
  const letters = [..."ABCDEFGHIJKLMNOPQRST"];
  write("TXT1", EXT_PKT_OFF);
  letters.forEach((_, block) => request(block, String(100 + block)));
  letters.forEach((letter, block) => send(header(parseInt(String(100 + block), 16)), row(1, 1, letter)));
  expect(letters.map((_, block) => first(block < 10 ? block : MICRO_BANK | (block - 10), 1))).toEqual(letters);
  const byAddress = letters.map((_, place) => circuit.xdata.read(0x2020 + 0x400 * place));
  expect([String.fromCharCode(...byAddress), rules()]).toEqual(["AJBCDEFGHIKTLMNOPQRS", []]);
});

it("each bank keeps the extension packets of its pages in its own block 9", () => {
  const { request, send, first, text } = twentyPages();
  request(1, "100");
  request(11, "200");
  request(19, "300");
  send(header(0x100), row(1, 24, "Lower"), header(0x200), row(2, 24, "Upper"), header(0x300), row(3, 9, "None"));
  expect([first(0, A0 | 4), first(MICRO_BANK, A0 | 4), text(19, 9)]).toEqual(["L", "U", ""]);
});

it("REQ and BLOCK above 9 do not reach into the upper bank", () => {
  const { write, send, first, text, rules } = twentyPages();
  write("TXT2", 10 << 3);
  write("TXT3", 0x08);
  send(header(0x100), row(1, 1, "Text"));
  expect([text(10, 1), first(10, 1), rules()]).toEqual(["", "\xff", ["page-block-range"]]);
});

it("the upper bank has rolling headers, and is cleared a block at a time", () => {
  const { request, send, write, wait, text, memory } = twentyPages();
  request(12, "100");
  write("TXT14", 12);
  send(header(0x134, 0, "Rolling"));
  expect([text(2, 0, 8), text(12, 0, 8)]).toEqual(["", "Rolling"]);
  memory.bytes.fill(0x41);
  write("TXT15", MICRO_BANK | 8);
  write("TXT9", 0x40);
  wait(3);
  expect([text(8, 1).length, text(18, 1).length]).toEqual([40, 0]);
});

it.each([0, 2, 6, 12, 30, 10.5, "10", undefined])("%j pages are refused", (blocks) => {
  const circuit = new Circuit();
  const raster = new Raster(circuit, LINES_625);
  expect(() => new PageMemory(circuit, { raster, blocks })).toThrow(WiringError);
});

it("with linearBlocks, MOVX finds block n at 2000H + 400H × n", () => {
  const { circuit, text } = bench({ linearBlocks: true });
  for (let block = 0; block < 10; block++) circuit.xdata.write(0x2020 + 0x400 * block, 0x30 + block);
  expect(Array.from({ length: 10 }, (_, block) => text(block, 1)).join("")).toBe("0123456789");
});

it("one table of addresses moves every register of every block, and a page is still found", () => {
  const names = bench().circuit.sfr.registers.map(({ name }) => name);
  const addresses = { ...Object.fromEntries(names.map((name, index) => [name, 0x80 + index])), TEXT_RAM: 0x1000 };
  const circuit = new Circuit();
  const raster = new Raster(circuit, LINES_625);
  const memory = new PageMemory(circuit, { raster, blocks: 20, addresses });
  const input = new CaptureInput(circuit, { sync: [circuit.signal("sync", 625)], huntBit: true, addresses });
  const teletext = new TeletextAcquisition(circuit, { raster, memory, input, addresses });
  new WssCapture(circuit, { input, addresses });
  new CaptionCapture(circuit, { raster, input, addresses });
  expect(circuit.sfr.registers.filter(({ name, address }) => address !== addresses[name])).toEqual([]);
  new FeatureBits(circuit, { text: true, captions: true, tenPages: true, addresses: { ...addresses, TXT22: 0xff } });

  circuit.sfr.write(addresses.TXT3, 0x08);
  for (const bytes of [header(0x100), row(1, 1, "A")]) teletext.receive({ service: "teletext", line: 7, bytes });
  expect([circuit.xdata.read(0x1020), circuit.sfr.read(0xff)]).toEqual([0x41, 0xf7]);
});
